using Lame.Frontend.Typed;

namespace Lame.Codegen.Ir;

/// <summary>The types that each operation gives, and what it asks of its operands.</summary>
internal static class Signatures
{
    public static ImmutableArray<DataType> ResultTypes(Op op, Value[] operands) => op switch
    {
        Op.Call call => [.. call.Callee.Results.Select(slot => slot.Type)],
        Op.Native native => native.Function.Results,
        Op.Random => [DataType.Matrix],
        Op.Check or Op.CheckStack or Op.RequireRegular or Op.Action or Op.Terminator => [],
        Op.Boolean or Op.Compare or Op.Not or Op.And or Op.Or or Op.IsWhole or Op.Below or Op.MatricesEqual => [DataType.Boolean],
        Op.Integer or Op.ToInteger or Op.Saturate or Op.Broadcast or Op.Dimension or Op.CompareStrings or Op.ArrayLength =>
            [DataType.Integer],
        Op.Scalar or Op.ToScalar or Op.Element or Op.Reduce { Extent: Extent.Whole } => [DataType.Scalar],
        Op.Text or Op.Append or Op.ToText => [DataType.String],
        Op.Arithmetic or Op.Copy or Op.SetItem => [operands[0].Type],
        Op.Select => [operands[1].Type],
        Op.Factor => [IrType.Factors],
        Op.NewCache cache => [cache.Type],
        Op.NewArray array => [array.Type],
        Op.Item => [((ArrayType)operands[0].Type).Item],
        Op.TakeItem => [operands[0].Type, ((ArrayType)operands[0].Type).Item],
        _ => [DataType.Matrix],
    };

    /// <summary>Whether the instruction takes over the storage of that operand, which nothing may use afterwards.</summary>
    public static bool Takes(this Instruction instruction, int position) =>
        instruction.Operands[position].IsManaged && instruction.Op switch
        {
            Op.SetElement or Op.Reach or Op.Reshape or Op.Append or Op.Resize { Takes: true } or Op.Factor { Takes: true } =>
                position == 0,
            Op.Substitute { Takes: true } => position == 1,
            Op.Update => position == instruction.Operands.Length - 3,
            Op.Product { Accumulates: true } => position == instruction.Operands.Length - 1,
            Op.Call call => call.Callee.Takes[position],
            Op.TakeItem or Op.SetItem or Op.Loop or Op.Terminator or Op.Free => true,
            _ => false,
        };

    /// <summary>Whether that operand may be the given view, and need not be stored row by row.</summary>
    public static bool Accepts(this Instruction instruction, int position, Value view) =>
        !instruction.Takes(position) && instruction.Op switch
        {
            Op.Fused or Op.Product or Op.Power or Op.Inverse or Op.Solve or Op.Factor or Op.Substitute
                or Op.Transpose or Op.Copy =>
                true,
            Op.View or Op.Element => !IsMasked(view),
            _ => IsDense(view),
        };

    /// <summary>Whether its elements are known to lie row by row with no gaps.</summary>
    public static bool IsDense(this Value value) => value.Definition switch
    {
        { Op: Op.Slice, Operands: [var whole, ..] } =>
            IsDense(whole) && (value.Rows.AsInteger == 1 || value.Columns == whole.Columns),
        { Op: Op.Transpose, Operands: [var matrix] } =>
            IsDense(matrix) && (value.Rows.AsInteger == 1 || value.Columns.AsInteger == 1),
        { Op: Op.AsColumn, Operands: [var vector, _] } => IsDense(vector),
        _ => value.Op is not Op.View,
    };

    /// <summary>Most repetitions of a matrix of unknown shape turn out to leave it as it is.</summary>
    public static bool MayRepeatNothing(this Value repeat) => repeat.Source.Shape is var (rows, columns)
        && (rows == repeat.Rows || !rows.IsConstant) && (columns == repeat.Columns || !columns.IsConstant);

    public static bool IsMasked(this Value value) =>
        value.Op is Op.Mask || (value.Op is Op.Transpose && IsMasked(value.Source));
}

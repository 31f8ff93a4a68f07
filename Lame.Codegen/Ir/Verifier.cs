using Lame.Frontend.Typed;

namespace Lame.Codegen.Ir;

/// <summary>Checks that a function is well formed: scopes, terminators, and the types that flow along each edge.</summary>
internal sealed class Verifier
{
    private readonly ScopedMap<Value, bool> visible = new();
    private readonly ScopedMap<Label, Instruction> targets = new();

    /// <exception cref="InvalidOperationException">It is not.</exception>
    public static void Verify(IrFunction function) =>
        new Verifier().Verify(function.Body, [.. function.Results.Select(slot => slot.Type)]);

    public static void Require(bool holds, Instruction instruction, string fault)
    {
        if (!holds)
            throw new InvalidOperationException($"{instruction.Op.GetType().Name} at {instruction.Span} {fault}");
    }

    private static DataType[] TypesOf(Value[] values) => Array.ConvertAll(values, value => value.Type);

    private void Verify(Region region, DataType[] yielded)
    {
        int mark = visible.Mark;
        Define(region.Parameters, region.Terminator);
        foreach (var instruction in region.Instructions)
        {
            Require(instruction.Op is Op.Terminator == (instruction == region.Terminator), instruction, "is out of place");
            Require(instruction.Operands.All(IsVisible), instruction, "uses a value that is not in scope");
            Require(OperandsFit(instruction, yielded), instruction, "has operands of the wrong types");
            VerifyRegions(instruction);
            Define(instruction.Results, instruction);
        }

        visible.Restore(mark);
    }

    private void VerifyRegions(Instruction instruction)
    {
        int mark = targets.Mark;
        if (instruction.Op is Op.Labelled labelled)
            targets.Set(labelled.Label, instruction);
        foreach (var region in instruction.Regions)
            Verify(region, TypesOf(instruction.Op is Op.Loop ? region.Parameters : instruction.Results));
        targets.Restore(mark);
    }

    private void Define(Value[] values, Instruction place)
    {
        foreach (var value in values)
        {
            Require(!IsVisible(value), place, "defines a value twice");
            Require(!value.IsMatrix || value.Shape is not null, place, "gives a matrix with no shape");
            Value[] sizes = value.Shape is null ? [] : [value.Rows, value.Columns];
            Require(sizes.All(size => IsVisible(size) || value.Determines(size)), place, "has a shape out of scope");
            visible.Set(value, true);
        }
    }

    private bool IsVisible(Value value) => value.IsConstant || visible.TryGet(value, out _);

    private bool OperandsFit(Instruction instruction, DataType[] yielded)
    {
        var types = TypesOf(instruction.Operands);
        var (boolean, integer, scalar, matrix) = (DataType.Boolean, DataType.Integer, DataType.Scalar, DataType.Matrix);
        return instruction.Op switch
        {
            Op.Yield => Are(yielded),
            Op.Exit exit => targets.TryGet(exit.Label, out var target) && Are(TypesOf(target.Results)),
            Op.Loop => Are(TypesOf(instruction.Regions[0].Parameters)),
            Op.Call call => Are(TypesOf(call.Callee.Body.Parameters)),
            Op.Native native => Are([.. native.Function.Parameters]),
            Op.If or Op.Not => Are(boolean),
            Op.And or Op.Or => Are(boolean, boolean),
            Op.Arithmetic or Op.Compare => !instruction.Operands[0].IsManaged && types[0] == types[^1],
            Op.Select => !instruction.Operands[1].IsManaged && Are(boolean, types[1], types[1]),
            Op.ToInteger or Op.IsWhole => Are(scalar),
            Op.ToScalar or Op.Saturate => Are(integer),
            Op.Below or Op.Broadcast or Op.Blank or Op.Random => Are(integer, integer),
            Op.Check check => types[0] == boolean && types.Length == check.Message.Split("{}").Length,
            Op.Element or Op.Reach or Op.Resize or Op.Reshape or Op.Repeat => Are(matrix, integer, integer),
            Op.SetElement => Are(matrix, integer, integer, scalar),
            Op.Slice => Are(matrix, integer, integer, integer, integer),
            Op.Fused fused => types[0] == integer && types[1] == integer
                && fused.InputsIn(instruction.Operands).All(input => input.IsMatrix || input.Type == scalar),
            Op.Product product => types[0] == scalar && types[1] == scalar
                && product.LinksIn(instruction.Operands) is { Length: >= 2 } links && links.All(link => link.Shape is not null),
            Op.Power => Are(matrix, scalar),
            Op.Solve or Op.MatricesEqual => Are(matrix, matrix),
            Op.Transpose or Op.Triangle or Op.DiagonalMatrix or Op.Inverse or Op.Factor => Are(matrix),
            Op.Invert or Op.RequireRegular => Are(IrType.Factors),
            Op.Substitute => Are(IrType.Factors, matrix),
            Op.Append or Op.CompareStrings => Are(DataType.String, DataType.String),
            Op.Item or Op.TakeItem => types is [ArrayType, _] && types[1] == integer,
            Op.SetItem => types[0] is ArrayType array && Are(array, integer, array.Item),
            _ => true,
        };

        bool Are(params DataType[] expected) => types.SequenceEqual(expected);
    }
}

using Lame.Frontend.Typed;

namespace Lame.Codegen.Ir;

// The shape of each operation's result.
internal sealed partial class Builder
{
    public Value Rows(Value matrix) => Known(matrix.Rows);

    public Value Columns(Value matrix) => Known(matrix.Columns);

    /// <summary>Null for a dimension that does not follow from the operands.</summary>
    private (Value? Rows, Value? Columns) DimensionsOf(Op op, Value[] operands, int result) => op switch
    {
        Op.SetElement or Op.Symmetric => (operands[0].Rows, operands[0].Columns),
        Op.Update => (operands[^3].Rows, operands[^3].Columns),
        Op.Reach => (IfNotGrown(operands[1], Rows(operands[0])), IfNotGrown(operands[2], Columns(operands[0]))),
        Op.Call call => DimensionsOf(call.Callee.Results[result]),
        Op.Native { Function.ResultShapes: [_, ..] shapes } =>
            (SizeOf(shapes[result].Rows, operands[0]), SizeOf(shapes[result].Columns, operands[0])),
        Op.Resize or Op.Reshape or Op.Slice or Op.Repeat => (operands[1], operands[2]),
        Op.Blank or Op.Random or Op.Map => (operands[0], operands[1]),
        Op.Diag => (operands[2], operands[3]),
        Op.Diagonal or Op.AsColumn => (operands[1], Integer(1)),
        Op.DiagonalMatrix => (Rows(operands[0]), Rows(operands[0])),
        Op.Triangle or Op.Power or Op.Inverse or Op.Factor or Op.Invert => (Rows(operands[0]), Columns(operands[0])),
        Op.Transpose => (Columns(operands[0]), Rows(operands[0])),
        Op.Reduce { Extent: Extent.EachRow } => (operands[0], Integer(1)),
        Op.Reduce { Extent: Extent.EachColumn } => (Integer(1), operands[1]),
        Op.Product product => (Rows(operands[2]), Columns(product.LinksIn(operands)[^1])),
        Op.Solve or Op.Substitute => (Columns(operands[0]), Columns(operands[1])),
        _ => (null, null),
    };

    private (Value? Rows, Value? Columns) DimensionsOf(Slot slot) =>
        (slot.Rows is { } rows ? Integer(rows) : null, slot.Columns is { } columns ? Integer(columns) : null);

    private Value SizeOf(NativeSize size, Value argument) => size switch
    {
        NativeSize.One => Integer(1),
        NativeSize.Two => Integer(2),
        NativeSize.Rows => Rows(argument),
        NativeSize.Columns => Columns(argument),
        _ => Apply(NumericOperator.Min, argument.Rows, argument.Columns),
    };

    private Value? IfNotGrown(Value index, Value dimension) => IsKnownBelow(index, dimension) ? dimension : null;

    /// <summary>A dimension that is not given is read from the value itself, right after its definition.</summary>
    private void GiveShape(Value value, Value? rows, Value? columns)
    {
        if (value.IsMatrix || value.Type == IrType.Factors)
            value.Shape = new Shape(rows ?? Read(new Op.RowCount()), columns ?? Read(new Op.ColumnCount()));

        Value Read(Op.Dimension dimension) => Append(dimension, [value]).Result;
    }
}

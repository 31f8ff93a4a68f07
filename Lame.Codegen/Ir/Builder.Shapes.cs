namespace Lame.Codegen.Ir;

// The shape of each operation's result.
internal sealed partial class Builder
{
    public Value Rows(Value matrix) => Known(matrix.Rows);

    public Value Columns(Value matrix) => Known(matrix.Columns);

    private Shape? ShapeOf(Op op, Value[] operands) => op switch
    {
        Op.SetElement or Op.Copy => operands[0].Shape,
        Op.Update => operands[^3].Shape,
        Op.Resize or Op.Reshape or Op.Slice or Op.Repeat => new(operands[1], operands[2]),
        Op.Blank or Op.Random or Op.Map => new(operands[0], operands[1]),
        Op.Diag => new(operands[2], operands[3]),
        Op.Diagonal or Op.AsColumn => new(operands[1], Integer(1)),
        Op.DiagonalMatrix => new(Rows(operands[0]), Rows(operands[0])),
        Op.Triangle or Op.Power or Op.Inverse or Op.Factor or Op.Invert => new(Rows(operands[0]), Columns(operands[0])),
        Op.Transpose => new(Columns(operands[0]), Rows(operands[0])),
        Op.Reduce { Extent: Extent.EachRow } => new(operands[0], Integer(1)),
        Op.Reduce { Extent: Extent.EachColumn } => new(Integer(1), operands[1]),
        Op.Product product => new(Rows(operands[2]), Columns(product.LinksIn(operands)[^1])),
        Op.Solve or Op.Substitute => new(Columns(operands[0]), Columns(operands[1])),
        _ => null,
    };

    private Value? IfNotGrown(Value index, Value dimension) => IsKnownBelow(index, dimension) ? dimension : null;

    private void GiveShape(Value value, Slot slot) =>
        GiveShape(value, slot.Rows is { } rows ? Integer(rows) : null, slot.Columns is { } columns ? Integer(columns) : null);

    /// <summary>A dimension that is not given is read from the value itself, right after its definition.</summary>
    private void GiveShape(Value value, Value? rows, Value? columns)
    {
        if (value.IsMatrix || value.Type == IrType.Factors)
            value.Shape = new Shape(
                rows ?? Append(new Op.RowCount(), [value]).Result, columns ?? Append(new Op.ColumnCount(), [value]).Result);
    }
}

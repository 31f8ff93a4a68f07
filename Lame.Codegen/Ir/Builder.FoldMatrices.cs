namespace Lame.Codegen.Ir;

// Exact identities on matrices and strings: none changes a bit of any result.
internal sealed partial class Builder
{
    private const int MaxFoldedText = 256;

    private Value? Fold(Op op, Value[] operands) => op is Op.Simple ? FoldSimple(op, operands) : (op, operands) switch
    {
        (Op.RowCount, [var matrix]) => matrix.Rows,
        (Op.ColumnCount, [var matrix]) => matrix.Columns,
        (Op.Element, [{ Op: Op.Table table }, { AsInteger: { } row }, { AsInteger: { } column }]) =>
            Scalar(table.Elements[(int)((row * table.Columns) + column)]),
        (Op.Reach, [var matrix, var row, var column]) => FoldReach(matrix, row, column),
        (Op.Resize or Op.Reshape or Op.Repeat or Op.Slice, [var matrix, var rows, var columns, ..])
            when HasShape(matrix, rows, columns) => matrix,
        (Op.Transpose, [{ Definition: { Op: Op.Transpose, Operands: [var matrix] } }]) => matrix,
        (Op.Transpose, [{ Op: Op.DiagonalMatrix } matrix]) => matrix,
        (Op.Repeat, [{ Definition: { Op: Op.Repeat, Operands: [var matrix, ..] } }, var rows, var columns]) =>
            Repeat(matrix, rows, columns),
        (Op.AsColumn, [var vector, _]) when Columns(vector).AsInteger == 1 => vector,
        (Op.AsColumn, [var vector, _]) when Rows(vector).AsInteger == 1 => Transpose(vector),
        (Op.Diagonal, [{ Definition: { Op: Op.DiagonalMatrix, Operands: [var column] } }, _]) => column,
        (Op.Diag, [var matrix, var isVector, var rows, _]) => FoldDiag(matrix, isVector, rows),
        (Op.Map { Formula: Formula.Input }, [_, _, { IsMatrix: true } matrix]) => matrix,
        (Op.Power, [var matrix, { AsScalar: 1 }]) when !matrix.IsMasked() => matrix,
        (Op.Append, [{ Op: Op.Text first }, { Op: Op.Text second }]) when first.Value.Length <= MaxFoldedText =>
            Text(first.Value + second.Value),
        (Op.Append, [var text, { Op: Op.Text { Value: "" } }]) => text,
        (Op.Append, [{ Op: Op.Text { Value: "" } }, var text]) => text,
        _ => null,
    };

    public bool HasShape(Value matrix, Value rows, Value columns) => Rows(matrix) == rows && Columns(matrix) == columns;

    private Value? FoldReach(Value matrix, Value row, Value column)
    {
        var (rows, columns) = (Rows(matrix), Columns(matrix));
        if (IsKnownInside(matrix, row, column))
            return matrix;
        return (row.AsInteger, column.AsInteger, rows.AsInteger, columns.AsInteger) is ({ } i, { } j, { } m, { } n)
            ? Add(new Op.Resize(), matrix, Integer(Math.Max(m, i + 1)), Integer(Math.Max(n, j + 1)))
            : null;
    }

    /// <summary>Whether constants, or a check above, show that the matrix has this element.</summary>
    public bool IsKnownInside(Value matrix, Value row, Value column) =>
        IsKnownBelow(row, Rows(matrix)) && IsKnownBelow(column, Columns(matrix));

    private bool IsKnownBelow(Value index, Value limit) => (index.AsInteger >= 0 && index.AsInteger < limit.AsInteger)
        || (Find(new Op.Below(), index, limit) is { } test && Known(test).AsBoolean == true);

    private Value? FoldDiag(Value matrix, Value isVector, Value rows) => isVector.AsBoolean switch
    {
        true => Add(new Op.DiagonalMatrix(), Add(new Op.AsColumn(), matrix, rows)),
        false => Add(new Op.Diagonal(), matrix, rows),

        // The only square vector is 1×1, where the two meanings agree.
        null when Rows(matrix) == Columns(matrix) => Add(new Op.Diagonal(), matrix, Rows(matrix)),
        null => null,
    };

    /// <summary>Lists each input that the formula uses once, in order of use, and writes constants into the formula.</summary>
    private static (Op, Value[]) Normalise(Op.Fused op, Value[] operands)
    {
        var inputs = op.InputsIn(operands);
        List<Value> used = [];
        var formula = op.Formula.Replace(index =>
        {
            if (inputs[index].Op is Op.Scalar constant)
                return new Formula.Number(constant);
            if (!used.Contains(inputs[index]))
                used.Add(inputs[index]);
            return new Formula.Input(used.IndexOf(inputs[index]));
        });
        return (op with { Formula = formula }, [operands[0], operands[1], .. used, .. op.TrailingIn(operands)]);
    }
}

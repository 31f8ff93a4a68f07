using Lame.Codegen.Ir;
using Lame.Frontend.Typed;

namespace Lame.Codegen.Passes;

/// <summary>
/// Moves views towards the leaves of a formula, so that only the elements that are wanted are computed:
/// <c>(A*B)[i, :]</c> → <c>A[i, :]*B</c>, <c>diag(A*B)</c> → <c>row_sums(A .* B')</c>,
/// <c>(A+B)[:, j]</c> → <c>A[:, j] + B[:, j]</c>.
/// </summary>
internal sealed class Selection(IrFunction function, FloatModel model, Remarks remarks) : FormulaRewriter(function)
{
    private Value Zero => Builder.Integer(0);

    private Value One => Builder.Integer(1);

    protected override Value[]? Rewrite(Instruction instruction)
    {
        if (instruction.Op is not (Op.View or Op.Element) || !IsComputed(New(instruction.Operands[0])))
            return Copy(instruction);
        var operands = New(instruction.Operands);
        var matrix = operands[0];
        Value? selected = instruction.Op switch
        {
            Op.Element when !matrix.IsSmall =>
                Builder.Add(new Op.Element(), Slice(matrix, One, One, operands[1], operands[2]), Zero, Zero),
            Op.Slice => Slice(matrix, operands[1], operands[2], operands[3], operands[4]),
            Op.Diagonal => Diagonal(matrix, operands[1]),
            Op.Diag when matrix.Op is Op.Product =>
                Builder.If(operands[1], () => [Diag(matrix, operands)], () => [Diagonal(matrix, operands[2])])[0],
            Op.Transpose when matrix.Op is Op.Product || AsScaling(matrix.Definition) is not null || FeedsLoop(instruction) =>
                Transpose(matrix),
            Op.AsColumn => Push(instruction.Op, matrix, operands[1..]),

            // A repetition that is certain would repeat the work too.
            Op.Repeat when instruction.Result.MayRepeatNothing() => Push(instruction.Op, matrix, operands[1..]),
            _ => null,
        };
        bool isDiagonal = instruction.Op is Op.Diagonal or Op.Diag;
        if (selected is not null && (isDiagonal || instruction.Op is Op.Element or Op.Slice))
            remarks.Add(Builder.Span, $"only the wanted {(isDiagonal ? "diagonal" : "elements")} computed");
        return selected is null ? Copy(instruction) : [selected];
    }



    /// <summary>A product reads a transpose for nothing, so only element-wise users gain from moving it.</summary>
    private bool FeedsLoop(Instruction view) =>
        Layout.IsPrivate(view.Result) && Layout.UsesOf(view.Result)[0].User.Op is not Op.Product;

    private bool IsComputed(Value matrix) => Open(matrix)?.Op is Op.Map || OpenProduct(matrix) is not null;

    private (Value Left, Value Right, bool IsGrouped)? OpenProduct(Value matrix) =>
        model != FloatModel.Strict && Open(matrix) is { Op: Op.Product product, Operands: [_, _, var left, var right] }
            ? (left, right, product.IsGrouped)
            : null;

    /// <summary>The view of each input of a map; null for any other matrix.</summary>
    private Value? ThroughMap(Value matrix, Value rows, Value columns, Func<Value, Value> view)
    {
        if (Open(matrix)?.Op is not Op.Map map)
            return null;
        var inputs = map.InputsIn(matrix.Operands).Select(input => input.IsMatrix ? view(input) : input);
        return Builder.Add(map, [rows, columns, .. inputs]);
    }

    private Value Push(Op view, Value matrix, Value[] sizes) =>
        ThroughMap(matrix, sizes[0], view is Op.Repeat ? sizes[1] : One, input => Push(view, input, sizes))
            ?? Builder.Add(view, [matrix, .. sizes]);

    private Value Transpose(Value matrix) => OpenProduct(matrix) is var (left, right, isGrouped)
        ? Builder.Product(TransposeOfLink(right), TransposeOfLink(left), isGrouped)
        : ThroughMap(matrix, matrix.Columns, matrix.Rows, Transpose) ?? Builder.Transpose(matrix);

    private Value TransposeOfLink(Value link) =>
        link.Op is Op.Map && AsScaling(link.Definition) is null ? Builder.Transpose(link) : Transpose(link);

    private Value Slice(Value matrix, Value rows, Value columns, Value row, Value column)
    {
        if (Builder.HasShape(matrix, Builder.Known(rows), Builder.Known(columns)))
            return matrix;
        if (OpenProduct(matrix) is not var (left, right, isGrouped))
        {
            return ThroughMap(matrix, rows, columns, input => Slice(input, rows, columns, row, column))
                ?? Builder.Slice(matrix, rows, columns, row, column);
        }

        var (top, side) = (Slice(left, rows, left.Columns, row, Zero), Slice(right, right.Rows, columns, Zero, column));
        return Builder.Product(top, side, isGrouped);
    }

    private Value Diagonal(Value matrix, Value length)
    {
        if (OpenProduct(matrix) is not var (left, right, _))
        {
            return ThroughMap(matrix, length, One, input => Diagonal(input, length))
                ?? Builder.Add(new Op.Diagonal(), matrix, length);
        }

        var rows = Builder.Slice(left, length, left.Columns, Zero, Zero);
        var columns = Builder.Slice(right, right.Rows, length, Zero, Zero);
        return Builder.Reduce(
            Reduction.Sum, Extent.EachRow, Builder.Map(NumericOperator.Multiply, rows, Builder.Transpose(columns)));
    }

    /// <summary>The product is made again in this arm. Its brackets mean nothing here, and keep it from being shared.</summary>
    private Value Diag(Value product, Value[] operands)
    {
        var (left, right, isGrouped) = OpenProduct(product)!.Value;
        return Builder.Add(new Op.Diag(), [Builder.Product(left, right, !isGrouped), .. operands[1..]]);
    }
}

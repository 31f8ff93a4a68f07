using Lame.Codegen.Ir;
using Lame.Frontend.Typed;

namespace Lame.Codegen.Passes;

/// <summary>
/// Folds the scalars and sums around a product into it, as BLAS does: <c>alpha·A·B + beta·C</c>, and <c>P + P'</c>.
/// </summary>
internal sealed class Kernels(IrFunction function) : FormulaRewriter(function)
{
    protected override Value[]? Rewrite(Instruction instruction)
    {
        var results = Copy(instruction);
        if (instruction.Op is not Op.Map || results[0].Definition is not { Op: Op.Map } map)
            return results;
        var folded = AsScaling(map) is var (scalar, matrix) ? Scale(matrix, scalar) : Sum(map, instruction);
        return folded is null ? results : [folded];
    }

    private Value? Scale(Value matrix, Value scalar) =>
        Open(matrix) is { Op: Op.Product { Accumulates: false } product, Operands: var operands }
        ? Rebuild(matrix, product, [Times(scalar, operands[0]), .. operands[1..]])
        : null;

    private Value? Sum(Instruction map, Instruction old)
    {
        if (map.Op is not Op.Map { Formula: Formula.Apply { Size: 1 } node }
            || map.Operands is not [_, _, { IsMatrix: true } left, { IsMatrix: true } right])
        {
            return null;
        }

        var (plus, minus) = (Builder.Scalar(1), Builder.Scalar(-1));
        return node.Operator switch
        {
            NumericOperator.Add => Symmetrise(old) ?? Accumulate(right, plus, left, plus) ?? Accumulate(left, plus, right, plus),
            NumericOperator.Subtract => Accumulate(right, minus, left, plus) ?? Accumulate(left, plus, right, minus),
            _ => null,
        };
    }

    /// <summary>A slice or a repeated row is left to a fused loop, which need not copy it first.</summary>
    private Value? Accumulate(Value term, Value sign, Value addend, Value beta)
    {
        if (Open(term) is not { Op: Op.Product { Accumulates: false } product, Operands: var operands })
            return null;
        if (AsScaling(Open(addend)) is var (scalar, scaled))
            (addend, beta) = (scaled, Times(beta, scalar));
        if (addend.Op is Op.Repeat or Op.Slice)
            return null;
        return Rebuild(term, product with { Accumulates = true }, [Times(sign, operands[0]), beta, .. operands[2..], addend]);
    }

    /// <summary>The kernel is explained at the line of its product.</summary>
    private Value Rebuild(Value replaced, Op.Product product, Value[] operands)
    {
        Builder.Span = replaced.Definition!.Span;
        return Builder.Add(product, operands);
    }

    private Value? Symmetrise(Instruction old)
    {
        var (plain, mirrored) = old.Operands[2].Op is Op.Transpose
            ? (old.Operands[3], old.Operands[2])
            : (old.Operands[2], old.Operands[3]);
        bool isMirror = mirrored.Op is Op.Transpose && mirrored.Source == plain && !plain.IsSmall
            && Layout.IsPrivate(mirrored) && Layout.UsesOf(plain).Count == 2 && Layout.CanSink(plain, old);
        return isMirror && New(plain).Definition is { Op: Op.Product { IsSymmetrised: false } product, Operands: var operands }
            && operands is [_, _, { IsMatrix: true }, { IsMatrix: true }]
            ? Builder.Add(product with { IsSymmetrised = true }, operands)
            : null;
    }
}

using Lame.Codegen.Ir;

namespace Lame.Codegen.Analysis;

/// <summary>Reads the finished IR for what <c>--explain</c> says of kernels, fused loops, and the checks that stayed.</summary>
/// <param name="isUnrolled">Whether an instruction became straight-line code.</param>
internal sealed class Explanation(Remarks remarks, Func<Instruction, bool> isUnrolled)
{
    public void Explain(IrFunction function) => Visit(function.Body, isInLoop: false);

    private static string ShapeOf(Value value) =>
        $"{(object?)value.Rows.AsInteger ?? "?"}x{(object?)value.Columns.AsInteger ?? "?"}";

    private static bool IsTransposeOf(Value first, Value second) =>
        first.Op is Op.Transpose && first.Source == second;

    private static bool IsTriangular(Value link) =>
        link.Op is Op.Triangle || (link.Op is Op.Transpose && IsTriangular(link.Source));

    private static bool IsAboutIndex(Op.Check check) =>
        check.Message.Split(' ').Any(word => word is "index" or "indices" or "slice");

    /// <summary>As the runtime chooses it, from what is known now.</summary>
    private static string KernelOf(Op.Product product, Value[] links) => links switch
    {
        _ when links.Any(link => !link.IsMatrix) => "solve, with no inverse formed",
        { Length: > 2 } => "chain",
        _ when product.IsSymmetrised => "syr2k",
        [{ Rows.AsInteger: 1 }, { Columns.AsInteger: 1 }] => "dot",
        [{ Op: Op.Symmetric }, _] => "gemv (symv if it is large and symmetric)",
        _ when links.Any(IsTriangular) => "trmm",
        [{ Rows.AsInteger: 1 }, _] or [_, { Columns.AsInteger: 1 }] => "gemv",
        [{ Columns.AsInteger: 1 }, _] or [_, { Rows.AsInteger: 1 }] => "ger",
        [var left, var right] when IsTransposeOf(left, right) || IsTransposeOf(right, left) => "syrk",
        _ => "gemm",
    };

    private void Visit(Region region, bool isInLoop)
    {
        foreach (var instruction in region.Instructions.Where(instruction => instruction.Op is not Op.Loop { IsFallback: true }))
        {
            if (Describe(instruction, isInLoop) is { } text)
                remarks.Add(instruction.Span, text);
            foreach (var inner in instruction.Regions)
                Visit(inner, isInLoop || instruction.Op is Op.Loop);
        }
    }

    private string? Describe(Instruction instruction, bool isInLoop) => instruction.Op switch
    {
        Op.Product product => Describe(instruction, product),
        Op.Fused fused => Describe(instruction, fused),
        Op.Power => "kernel: power by squaring",
        Op.Inverse or Op.Solve => isUnrolled(instruction)
            ? $"kernel: unrolled {ShapeOf(instruction.Operands[0])} elimination"
            : "kernel: factorise and solve",
        Op.Factor when IsTriangular(instruction.Operands[0]) => "kernel: trsm, with no factorisation",
        Op.Factor => "kernel: factorise (none if triangular, Cholesky if symmetric and definite, else LU or QR)",
        Op.Invert => "kernel: explicit inverse",
        Op.Copy when instruction.Result is { IsMatrix: true, IsSmall: false } && !instruction.Operands[0].IsConstant =>
            $"copy of {Remarks.NameOf(instruction.Operands[0])}",
        Op.Check check when isInLoop && IsAboutIndex(check) => "index check stays in the loop",
        Op.Reach when isInLoop => "index check stays in the loop, to grow the matrix",
        _ => null,
    };

    private string Describe(Instruction instruction, Op.Product product)
    {
        var links = product.LinksIn(instruction.Operands);
        string?[] parts =
        [
            $"kernel: {(isUnrolled(instruction) ? "unrolled product" : KernelOf(product, links))}",
            string.Join(" by ", links.Select(ShapeOf)),
            links.Any(link => link.Op is Op.Transpose) ? "transposed in place" : null,
            instruction.Operands[0].AsScalar == 1 ? null : "scaled",
            product.Accumulates ? "accumulating" : null,
        ];
        return string.Join(", ", parts.OfType<string>());
    }

    private string? Describe(Instruction instruction, Op.Fused fused)
    {
        int count = fused.Formula.Size + (fused is Op.Reduce ? 1 : 0);
        string?[] parts =
        [
            count > 1 ? $"fused: {count} operations in one loop" : "element-wise loop",
            fused is Op.Reduce ? "ending in a reduction" : null,
            isUnrolled(instruction) ? "unrolled" : fused is Op.Update or Op.Map { Reuses: not null } ? "in place" : null,
        ];
        return count == 0 ? null : string.Join(", ", parts.OfType<string>());
    }
}

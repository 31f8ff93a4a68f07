using Lame.Codegen.Ir;
using Lame.Codegen.Llvm;
using Lame.Frontend.Typed;

namespace Lame.Codegen.Emit;

/// <summary>Straight-line vector code for products and solves of a small constant shape.</summary>
internal sealed class SmallAlgebra(Code code, FloatOperations floats)
{
    /// <summary>Far enough below 1/eps that the runtime would neither fail nor warn.</summary>
    private const double MaxTrustedCondition = 1e13;

    /// <summary>Relative to the power of the largest element.</summary>
    private const double LeastTrustedDeterminant = 1e-9;

    private readonly LLVMBuilderRef builder = code.Builder;

    /// <summary>LLVM's mask for the normal numbers of either sign.</summary>
    private LLVMValueRef NormalClass => LLVMValueRef.CreateConstInt(code.Context.Int32Type, 0x108);

    /// <summary>The lines of alpha·left·right + beta·addend. Each is a sum of rows of the right operand.</summary>
    public LLVMValueRef[] Multiply(
        Matrix left, Matrix right, Size size, int depth, LLVMValueRef alpha, Matrix? addend, LLVMValueRef beta)
    {
        if (size.Columns == 1)
            (left, right) = (code.Transposed(right), code.Transposed(left));
        var rows = code.LoadRows(right, new Size(depth, size.LineLength));
        var added = addend is null ? null : code.LoadLines(addend, size);
        return [.. Enumerable.Range(0, size.Lines).Select(i =>
        {
            LLVMValueRef? sum = null;
            foreach (int k in Enumerable.Range(0, depth).Where(k => !left.IsMaskedAt(i, k)))
                sum = MultiplyAdd(code.LoadElement(left, i, k), rows[k], sum);
            var line = sum ?? LLVMValueRef.CreateConstNull(rows[0].TypeOf);
            return MultiplyAdd(alpha, line, added is null ? null : MultiplyAdd(beta, added[i], null));
        })];
    }

    /// <summary>Gaussian elimination with partial pivoting. The inverse is carried along, for the condition number.</summary>
    /// <param name="rightSide">Null for the inverse.</param>
    /// <returns>The rows of the answer, and whether the matrix was regular enough to believe them.</returns>
    public (LLVMValueRef[] Rows, LLVMValueRef IsTrusted) Solve(LLVMValueRef[] matrix, LLVMValueRef[]? rightSide)
    {
        var order = Enumerable.Range(0, matrix.Length);
        LLVMValueRef[] upper = [.. matrix];
        LLVMValueRef[] inverse = [.. order.Select(i => code.Gather([.. order.Select(j => code.Scalar(i == j ? 1 : 0))]))];
        LLVMValueRef[][] sides = rightSide is null ? [inverse] : [inverse, [.. rightSide]];
        Eliminate([upper, .. sides]);
        foreach (int k in order.Reverse())
        {
            foreach (var side in sides)
                side[k] = builder.BuildFDiv(side[k], code.Splat(code.Lane(upper[k], k), side[k]));
            foreach (int i in order.Take(k))
                Subtract(sides, i, code.Lane(upper[i], k), k);
        }

        var condition = builder.BuildFMul(CombineSizes(Reduction.Sum, matrix), CombineSizes(Reduction.Sum, inverse));
        return (sides[^1], floats.Compare(Relation.Less, condition, code.Scalar(MaxTrustedCondition)));
    }

    /// <returns>The determinant, and whether it is too large to be an exact 0 that was rounded.</returns>
    public (LLVMValueRef Value, LLVMValueRef IsTrusted) Determinant(LLVMValueRef[] rows)
    {
        var largest = CombineSizes(Reduction.Maximum, rows);
        var determinant = code.Select(Eliminate([rows]), code.Scalar(-1), code.Scalar(1));
        var least = code.Scalar(LeastTrustedDeterminant);
        foreach (var (k, row) in rows.Index())
            (determinant, least) = (builder.BuildFMul(determinant, code.Lane(row, k)), builder.BuildFMul(least, largest));
        var isClear = floats.Compare(Relation.Greater, code.Intrinsic("fabs", determinant), least);
        var isInRange = builder.BuildAnd(IsNormal(determinant), IsNormal(least));
        return (determinant, builder.BuildAnd(isClear, isInRange));

        LLVMValueRef IsNormal(LLVMValueRef x) => code.Intrinsic("is.fpclass", x, NormalClass);
    }

    /// <summary>Makes the first block upper triangular, with the same row operations on the others.</summary>
    /// <returns>Whether the number of exchanges was odd.</returns>
    private LLVMValueRef Eliminate(LLVMValueRef[][] blocks)
    {
        var (upper, isOdd) = (blocks[0], code.Boolean(false));
        for (int k = 0; k < upper.Length; k++)
        {
            for (int i = k + 1; i < upper.Length; i++)
                isOdd = builder.BuildXor(isOdd, RaiseLarger(blocks, k, i));
            for (int i = k + 1; i < upper.Length; i++)
                Subtract(blocks, i, builder.BuildFDiv(code.Lane(upper[i], k), code.Lane(upper[k], k)), k);
        }

        return isOdd;
    }

    /// <summary>Exchanges rows k and i if the second would make the larger pivot, and says whether it did.</summary>
    private LLVMValueRef RaiseLarger(LLVMValueRef[][] blocks, int k, int i)
    {
        var swaps = floats.Compare(Relation.Greater, SizeAt(i), SizeAt(k));
        foreach (var rows in blocks)
            (rows[k], rows[i]) = (builder.BuildSelect(swaps, rows[i], rows[k]), builder.BuildSelect(swaps, rows[k], rows[i]));
        return swaps;

        LLVMValueRef SizeAt(int row) => code.Intrinsic("fabs", code.Lane(blocks[0][row], k));
    }

    private void Subtract(LLVMValueRef[][] blocks, int from, LLVMValueRef factor, int row)
    {
        foreach (var rows in blocks)
            rows[from] = MultiplyAdd(builder.BuildFNeg(factor), rows[row], rows[from]);
    }

    private LLVMValueRef CombineSizes(Reduction reduction, LLVMValueRef[] rows) => floats.CombineLanes(
        reduction, rows.Select(row => code.Intrinsic("fabs", row)).Aggregate((a, b) => floats.Combine(reduction, a, b)));

    private LLVMValueRef MultiplyAdd(LLVMValueRef scalar, LLVMValueRef vector, LLVMValueRef? addend) =>
        (scalar == code.Scalar(1), addend) switch
        {
            (true, null) => vector,
            (true, { } sum) => builder.BuildFAdd(vector, sum),
            (false, null) => builder.BuildFMul(code.Splat(scalar, vector), vector),
            (false, { } sum) => code.Intrinsic("fmuladd", code.Splat(scalar, vector), vector, sum),
        };
}

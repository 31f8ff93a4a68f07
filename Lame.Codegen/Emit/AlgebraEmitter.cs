using Lame.Codegen.Ir;
using Lame.Codegen.Llvm;

namespace Lame.Codegen.Emit;

/// <summary>Products, powers and solves: unrolled where they are small, else through the runtime.</summary>
internal sealed class AlgebraEmitter(Frame frame)
{
    private const int OperationsForEachElement = 8;

    private readonly Code code = frame.Code;
    private readonly SmallAlgebra small = new(frame.Code, frame.Floats);

    public Matrix Emit(Instruction instruction)
    {
        var (operands, result) = (instruction.Operands, instruction.Result);
        if (instruction.Op is Op.Product product)
            return Multiply(product, operands, result);
        NoteSizes(operands);
        var first = frame.MatrixOf(operands[0]);
        if (instruction.Op is Op.Factor factor)
            return frame.Stored(result, factor.Takes ? FactorInPlace(frame.ToHeap(first)) : Factor(first));

        if (instruction.Op is Op.Substitute { Takes: true } && frame.MatrixOf(operands[1]) is var spare)
            return frame.Overwrite(
                spare, code.Equal(first.Rows, first.Columns), result, into => Substitute(into, first.Data, spare));

        var target = frame.Allocate(result);
        var rightSide = operands is [_, { IsMatrix: true } second] ? frame.MatrixOf(second) : null;
        if (instruction.Op is Op.Power)
            frame.Call("lame_power", target.Data, frame.Pack(first.ViewFields), frame[operands[1]]);
        else if (instruction.Op is Op.NeedsRegular op)
            Solve(op, target, first, rightSide);
        else
            Substitute(target, first.Data, rightSide);
        return target;
    }

    /// <summary>Null unless the matrix is small, and worth unrolled code.</summary>
    /// <param name="inRuntime">For a matrix whose elimination meets a zero pivot, or leaves the range of scalars.</param>
    public LLVMValueRef? TryDeterminant(Matrix matrix, Func<Matrix, LLVMValueRef> inRuntime)
    {
        if (UnrolledSquare(matrix) is not { } square)
            return null;
        var (determinant, isTrusted) = small.Determinant(code.LoadRows(matrix, square));
        return code.Usually(isTrusted, () => [determinant], () => [inRuntime(Spill(matrix, square))])[0];
    }

    public void RequireRegular(LLVMValueRef factors, Op.NeedsRegular op) =>
        frame.Call("lame_require_regular", factors, frame.Module.CString(op.Operation));

    private void NoteSizes(Value[] operands) => frame.Module.UsesBlas |=
        operands.Any(operand => operand.Shape is not null && frame.MatrixOf(operand).Size is null);

    private Matrix Multiply(Op.Product product, Value[] operands, Value result)
    {
        var links = product.LinksIn(operands);
        var (alpha, beta) = (frame[operands[0]], frame[operands[1]]);
        var addend = product.Accumulates ? frame.MatrixOf(operands[^1]) : null;
        if (links is [{ IsMatrix: true }, { IsMatrix: true }] && !product.IsSymmetrised
            && TryUnrolled(frame.MatrixOf(links[0]), frame.MatrixOf(links[1]), result, alpha, addend, beta) is { } unrolled)
        {
            return unrolled;
        }

        NoteSizes(links);
        var target = addend is null ? frame.Allocate(result) : frame.Adopt(result, addend);
        var accumulates = code.Boolean(product.Accumulates);
        if (links is [{ IsMatrix: true } left, { IsMatrix: true } right])
        {
            var second = product.IsSymmetrised ? code.Transposed(frame.MatrixOf(right)) : frame.MatrixOf(right);
            var (a, b) = (frame.Pack(frame.MatrixOf(left).ViewFields), frame.Pack(second.ViewFields, 1));
            code.Usually(
                left.Definition is { Op: Op.Symmetric, Operands: [_, var test] }
                    ? code.Builder.BuildNot(frame[test])
                    : code.Boolean(true),
                () => Call(product.IsSymmetrised ? "lame_multiply_symmetric" : "lame_multiply"),
                () => Call("lame_multiply_by_symmetric"));
            return target;

            void Call(string kernel) => frame.Call(kernel, target.Data, alpha, a, b, accumulates, beta);
        }

        var chain = frame.Pack([.. links.SelectMany((link, i) => LinkFields(link, (product.TransposedInverses >> i) & 1))]);
        frame.Call("lame_multiply_chain", target.Data, alpha, chain, code.Integer(links.Length), accumulates, beta);
        return target;
    }

    /// <summary>A <c>lame_link</c>.</summary>
    private LLVMValueRef[] LinkFields(Value link, long isTransposed) =>
        [.. frame.MatrixOf(link).ViewFields, link.IsMatrix ? code.Null : frame.MatrixOf(link).Data, code.Integer(isTransposed)];

    private Matrix? TryUnrolled(Matrix left, Matrix right, Value result, LLVMValueRef alpha, Matrix? addend, LLVMValueRef beta)
    {
        long? depth = Code.AsInteger(left.Columns) ?? Code.AsInteger(right.Rows);
        if (Size.Of(result.Rows.AsInteger, result.Columns.AsInteger) is not { } size
            || Size.Of(depth, 1) is not { Rows: var inner }
            || left.KnownStructure is null || right.KnownStructure is null
            || !frame.Budget.AffordsCode(size.Lines * inner * (1 + ((size.LineLength - 1) / code.Machine.VectorLanes))))
        {
            return null;
        }

        var lines = small.Multiply(left, right, size, inner, alpha, addend, beta);
        var target = frame.Allocate(result);
        code.StoreLines(target, size, lines);
        if (addend is not null)
            frame.Free(addend);
        return target;
    }

    /// <param name="rightSide">Null for the inverse.</param>
    private void Solve(Op.NeedsRegular op, Matrix target, Matrix matrix, Matrix? rightSide)
    {
        if (target.Size is not { } size || rightSide is { KnownStructure: null } || UnrolledSquare(matrix) is not { } square)
        {
            SolveInRuntime(op, target, matrix, rightSide);
            return;
        }

        var (rows, isTrusted) = small.Solve(
            code.LoadRows(matrix, square), rightSide is null ? null : code.LoadRows(rightSide, size));
        code.StoreLines(target, size, code.Usually(isTrusted, () => code.LinesOfRows(rows), () =>
        {
            // The runtime sees copies, so that the operands can stay in registers.
            var answer = frame.Slot(size);
            SolveInRuntime(op, answer, Spill(matrix, square), rightSide is null ? null : Spill(rightSide, size));
            return code.LoadLines(answer, size);
        }));
    }

    private Size? UnrolledSquare(Matrix matrix) =>
        matrix is { Size: { Rows: <= Op.NeedsRegular.MaxUnrolledOrder } size, KnownStructure: not null }
            && size.Rows == size.Columns
        && frame.Budget.IsHot && frame.Budget.AffordsCode(OperationsForEachElement * size.Count)
            ? size
            : null;

    private Matrix Spill(Matrix matrix, Size size)
    {
        var slot = frame.Slot(size);
        code.StoreLines(slot, size, code.LoadLines(matrix, size));
        return slot;
    }

    private void SolveInRuntime(Op.NeedsRegular op, Matrix target, Matrix matrix, Matrix? rightSide)
    {
        var factors = Factor(matrix);
        RequireRegular(factors, op);
        Substitute(target, factors, rightSide);
        frame.Free(IrType.Factors, factors);
    }

    private LLVMValueRef Factor(Matrix matrix) => frame.Call(code.Pointer, "lame_factor", frame.Pack(matrix.ViewFields));

    private LLVMValueRef FactorInPlace(Matrix matrix) => frame.Call(code.Pointer, "lame_factor_owned", frame.Pack(matrix.Parts));

    private void Substitute(Matrix target, LLVMValueRef factors, Matrix? rightSide)
    {
        if (rightSide is null)
            frame.Call("lame_invert", target.Data, factors);
        else
            frame.Call("lame_solve", target.Data, factors, frame.Pack(rightSide.ViewFields));
    }
}

using Lame.Codegen.Ir;
using Lame.Codegen.Llvm;

namespace Lame.Codegen.Emit;

/// <summary>Factorisations, inverses and solves: unrolled where they are small, else through the runtime.</summary>
internal sealed class SolveEmitter(Frame frame)
{
    private const int OperationsForEachElement = 8;

    private readonly Code code = frame.Code;
    private readonly SmallAlgebra small = new(frame.Code, frame.Floats);

    public Matrix Emit(Instruction instruction)
    {
        var (operands, result) = (instruction.Operands, instruction.Result);
        frame.NoteSizes(operands);
        var first = frame.MatrixOf(operands[0]);
        if (instruction.Op is Op.Factor factor)
            return frame.Stored(result, factor.Takes ? FactorInPlace(frame.ToHeap(first)) : Factor(first));

        if (instruction.Op is Op.Substitute { Takes: true })
        {
            var (spare, isSquare) = (frame.MatrixOf(operands[1]), code.Equal(first.Rows, first.Columns));
            return frame.Overwrite(spare, isSquare, result, into => Substitute(into, first.Data, spare));
        }

        var target = frame.Allocate(result);
        var rightSide = operands is [_, { IsMatrix: true } second] ? frame.MatrixOf(second) : null;
        if (instruction.Op is Op.NeedsRegular op)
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
        && size.Rows == size.Columns && frame.Budget.IsHot && frame.Budget.AffordsCode(OperationsForEachElement * size.Count)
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

using Lame.Codegen.Ir;
using Lame.Codegen.Llvm;
using Lame.Frontend.Typed;

namespace Lame.Codegen.Emit;

/// <summary>Element-wise formulas and their reductions: where the result goes. <see cref="FusedLoop"/> does the work.</summary>
internal sealed class FusedEmitter(Frame frame)
{
    // A sum of squares in this range has lost nothing. One outside it is in range after either scaling.
    private static readonly double LeastSafeSquares = Math.ScaleB(1, -900);
    private static readonly double Rescaling = Math.ScaleB(1, 600);

    private readonly Code code = frame.Code;

    public void Emit(Instruction instruction)
    {
        var (op, operands, result) = ((Op.Fused)instruction.Op, instruction.Operands, instruction.Result);
        var inputs = op.InputsIn(operands);
        var loop = new FusedLoop(frame, op.Formula, frame[operands[0]], frame[operands[1]], Array.ConvertAll(inputs, InputOf));
        if (frame.Module.HasManyStrips)
            loop = loop.WithConstantsAsInputs();
        switch (op)
        {
            case Op.Map map:
                frame.Set(result, Map(loop, result, map.Reuses));
                break;
            case Op.Update when op.TrailingIn(operands) is [var whole, var row, var column]:
                var block = code.Slice(frame.MatrixOf(whole), loop.Rows, loop.Columns, frame[row], frame[column]);
                loop.Store(block, mayOverlap: inputs.Any(input => input.Owner == whole));
                frame.Set(result, frame.MatrixOf(whole));
                break;
            case Op.Reduce { Extent: Extent.Whole } reduce:
                frame[result] = reduce.Reduction == Reduction.Norm ? Norm(loop) : loop.Reduce(reduce.Reduction);
                break;
            case Op.Reduce reduce:
                frame.Set(result, frame.Allocate(result));
                loop.ReduceEach(reduce.Extent, reduce.Reduction, frame.MatrixOf(result));
                break;
        }
    }

    private FusedLoop.Input InputOf(Value value) =>
        value.IsMatrix ? new(frame.MatrixOf(value), default) : new(null, frame[value]);

    private Matrix Map(FusedLoop loop, Value result, Value? reused)
    {
        if (loop.Formula is Formula.Number { Constant.Bits: 0 })
            return frame.AllocateZeros(result);
        if (reused is null)
            return frame.Filled(result, Store);
        var spare = frame.MatrixOf(reused);
        var fits = loop.Inputs.Any(input => ReferenceEquals(input.Matrix, spare))
            ? code.Boolean(true)
            : code.And(code.Equal(spare.Rows, loop.Rows), code.Equal(spare.Columns, loop.Columns));
        return frame.Overwrite(spare, fits, result, Store);

        void Store(Matrix target) => loop.Store(target, mayOverlap: false);
    }

    private LLVMValueRef Norm(FusedLoop loop)
    {
        var scaled = new Formula.Apply(NumericOperator.Multiply, loop.Formula, new Formula.Input(loop.Inputs.Length));
        var squares = new Formula.Apply(NumericOperator.Multiply, scaled, scaled);
        var total = SumOfSquares(code.Scalar(1));
        var isLargeEnough = frame.Floats.Compare(Relation.Greater, total, code.Scalar(LeastSafeSquares));
        var isFinite = frame.Floats.Compare(Relation.Less, total, code.Scalar(double.PositiveInfinity));
        return code.Usually(code.Builder.BuildAnd(isLargeEnough, isFinite), () => [code.Intrinsic("sqrt", total)], () =>
        {
            var scale = code.Select(isLargeEnough, code.Scalar(1 / Rescaling), code.Scalar(Rescaling));
            return [code.Builder.BuildFDiv(code.Intrinsic("sqrt", SumOfSquares(scale)), scale)];
        })[0];

        LLVMValueRef SumOfSquares(LLVMValueRef scale) =>
            (loop with { Formula = squares, Inputs = [.. loop.Inputs, new(null, scale)] }).Reduce(Reduction.Sum);
    }
}

using Lame.Codegen.Ir;
using Lame.Codegen.Llvm;
using Lame.Frontend.Typed;

namespace Lame.Codegen.Emit;

/// <summary>The instructions that make, view, resize, copy and free values.</summary>
internal sealed class MatrixEmitter(Frame frame)
{
    private readonly Code code = frame.Code;
    private readonly FusedEmitter fused = new(frame);
    private readonly ProductEmitter products = new(frame);
    private readonly SolveEmitter solves = new(frame);

    public void Emit(Instruction instruction)
    {
        var (operands, first) = (instruction.Operands, instruction.Operands[0]);
        switch (instruction.Op)
        {
            case Op.Dimension:
                frame[instruction.Result] = instruction.Op is Op.RowCount
                    ? frame.MatrixOf(first).Rows
                    : frame.MatrixOf(first).Columns;
                break;
            case Op.Free:
                Free(first);
                break;
            case Op.Copy when !first.IsMatrix:
                frame[instruction.Result] = frame.Call(
                    code.Pointer, first.Type is ArrayType ? "lame_copy_array" : "lame_copy_string", frame[first]);
                break;
            case Op.Reach:
                frame.Define(instruction.Result, Reach(frame.MatrixOf(first), frame[operands[1]], frame[operands[2]]));
                break;
            case Op.Fused:
                fused.Emit(instruction);
                break;
            case Op.RequireRegular require:
                solves.RequireRegular(frame.MatrixOf(first).Data, require);
                break;
            default:
                frame.Set(instruction.Result, Make(instruction, first, instruction.Result));
                break;
        }
    }

    private Matrix Make(Instruction instruction, Value first, Value result) => instruction.Op switch
    {
        Op.View view => code.View(view, frame.MatrixOf(first), frame.Get(instruction.Operands[1..])),
        Op.Blank => frame.Allocate(result),
        Op.Copy => frame.Filled(result, matrix => frame.Copy(matrix, frame.MatrixOf(first))),
        Op.Random random => frame.Filled(result, matrix =>
            code.Call(random.IsNormal ? "lame_fill_randn" : "lame_fill_rand", matrix.Data, frame.CountOf(matrix))),
        Op.Reshape => Reshape(frame.Adopt(result, frame.MatrixOf(first)), result),
        Op.Resize resize => Resize(frame.MatrixOf(first), result, resize.Takes),
        Op.Product product => products.Multiply(product, instruction.Operands, result),
        Op.Power => products.Raise(first, instruction.Operands[1], result),
        _ => solves.Emit(instruction),
    };

    /// <summary>
    /// This is where a matrix from the heap turns out to be small. On the stack, LLVM can keep it in registers.
    /// </summary>
    private Matrix Reshape(Matrix matrix, Value result)
    {
        if (matrix.IsOnStack || frame.TrySlot(result) is not { } slot)
            return matrix;
        frame.Copy(slot, matrix);
        frame.Free(matrix);
        return slot;
    }

    private void Free(Value value)
    {
        if (value.Type is CacheType cache)
            frame.FreeCache(frame[value], cache);
        else if (value.IsMatrix)
            frame.Free(frame.MatrixOf(value));
        else
            frame.Free(value.Type, frame.PartsOf(value)[0]);
    }

    private LLVMValueRef[] Reach(Matrix owned, LLVMValueRef row, LLVMValueRef column)
    {
        var matrix = frame.ToHeap(owned);
        var isInside = code.Builder.BuildAnd(code.Below(row, matrix.Rows), code.Below(column, matrix.Columns));
        return code.Usually(isInside, () => matrix.Parts, () =>
        {
            var rows = code.Intrinsic("smax", matrix.Rows, code.Builder.BuildAdd(row, code.Integer(1)));
            var columns = code.Intrinsic("smax", matrix.Columns, code.Builder.BuildAdd(column, code.Integer(1)));
            return [ResizeInPlace(matrix, rows, columns), rows, columns];
        });
    }

    private LLVMValueRef ResizeInPlace(Matrix matrix, LLVMValueRef rows, LLVMValueRef columns) =>
        frame.Call(code.Pointer, "lame_resize", [.. matrix.Parts, rows, columns]);

    private Matrix Resize(Matrix source, Value result, bool takes)
    {
        if (takes && !source.IsOnStack)
            return frame.Stored(result, ResizeInPlace(source, frame[result.Rows], frame[result.Columns]));
        var target = frame.AllocateZeros(result);
        var (rows, columns, zero) = (Least(source.Rows, target.Rows), Least(source.Columns, target.Columns), code.Integer(0));
        frame.Copy(code.Slice(target, rows, columns, zero, zero), code.Slice(source, rows, columns, zero, zero));
        return target;

        LLVMValueRef Least(LLVMValueRef a, LLVMValueRef b) => code.Select(code.Below(a, b), a, b);
    }
}

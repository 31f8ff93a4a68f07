using Lame.Codegen.Ir;
using Lame.Codegen.Llvm;
using Lame.Frontend.Typed;

namespace Lame.Codegen.Emit;

/// <summary>Both sides of the <see cref="CallingConvention"/>, and the calls into the runtime that need whole matrices.</summary>
internal sealed class CallEmitter(Frame frame)
{
    private const string Determinant = "lame_det";

    private readonly Code code = frame.Code;
    private readonly Queue<LLVMValueRef> roomForResults = [];

    public void ReceiveArguments()
    {
        var function = frame.Function;
        uint next = function.IsLibrary ? 1u : 0;
        foreach (var _ in function.Results.Where(slot => slot.IsSmall))
        {
            code.Function.AddParameterAttribute((int)next, "noalias");
            roomForResults.Enqueue(code.Function.GetParam(next++));
        }

        foreach (var parameter in function.Body.Parameters)
        {
            // A matrix is either the callee's alone, or only read.
            if (parameter.IsSmall)
                code.Function.AddParameterAttribute((int)next, "noalias");
            frame.Define(parameter, Array.ConvertAll(code.Context.PartsOf(parameter.Type), _ => code.Function.GetParam(next++)));
            if (parameter.IsSmall)
                frame.Set(parameter, frame.MatrixOf(parameter) with { IsOnStack = true });
        }
    }

    public void Return(Value[] values)
    {
        List<LLVMValueRef> parts = [];
        foreach (var (value, slot) in values.Zip(frame.Function.Results))
        {
            if (!slot.IsSmall)
            {
                parts.AddRange(frame.HeapPartsOf(value));
                continue;
            }

            var room = code.Stored(roomForResults.Dequeue(), code.Integer(slot.Rows!.Value), code.Integer(slot.Columns!.Value));
            frame.Copy(room, frame.MatrixOf(value));
            frame.Free(frame.MatrixOf(value));
        }

        code.Builder.BuildRet(parts.Index().Aggregate(
            code.Function.GlobalValueType.ReturnType.Poison,
            (results, part) => code.Builder.BuildInsertValue(results, part.Item, (uint)part.Index)));
    }

    public void Emit(Instruction instruction)
    {
        var operands = instruction.Operands;
        switch (instruction.Op)
        {
            case Op.Call call:
                EmitCall(instruction, call.Callee);
                break;
            case Op.Native { Function.Symbol: Determinant }
                when new SolveEmitter(frame).TryDeterminant(frame.MatrixOf(operands[0]), CallDeterminant) is { } unrolled:
                frame[instruction.Result] = unrolled;
                break;
            case Op.Native native:
                EmitNative(instruction, native.Function);
                break;
            case Op.Print:
                frame.Call($"lame_print_{operands[0].Type}", ArgumentsOf(operands));
                break;
            default:
                frame[instruction.Result] = instruction.Op switch
                {
                    Op.ToText => frame.Call(code.Pointer, $"lame_{operands[0].Type}_text", ArgumentsOf(operands)),
                    Op.Append => frame.Call(code.Pointer, "lame_append", ArgumentsOf(operands)),
                    Op.CompareStrings => code.Call(code.Int64, "lame_compare_strings", ArgumentsOf(operands)),
                    _ => code.Builder.BuildIsNotNull(
                        code.Call(code.Context.Int32Type, "lame_matrices_equal", ArgumentsOf(operands))),
                };
                break;
        }
    }

    private void EmitCall(Instruction call, IrFunction callee)
    {
        List<LLVMValueRef> arguments = callee.IsLibrary ? [frame.Site] : [];
        foreach (var result in call.Results.Where(result => result.IsSmall))
        {
            frame.Set(result, frame.Allocate(result));
            arguments.Add(frame.MatrixOf(result).Data);
        }

        foreach (var (i, operand) in call.Operands.Index())
            arguments.AddRange(
                call.Takes(i) && !callee.Body.Parameters[i].IsSmall ? frame.HeapPartsOf(operand) : frame.PartsOf(operand));
        var results = code.Builder.BuildCall(frame.Module.FunctionOf(callee), [.. arguments]);
        foreach (var lent in call.Operands.Where((_, i) => call.Takes(i) && callee.Body.Parameters[i].IsSmall))
            frame.Free(frame.MatrixOf(lent));

        uint next = 0;
        foreach (var result in call.Results.Where(result => !result.IsSmall))
            frame.Define(result, Array.ConvertAll(code.Context.PartsOf(result.Type), _ =>
                code.Builder.BuildExtractValue(results, next++)));
    }

    private void EmitNative(Instruction call, NativeFunction function)
    {
        frame.Module.UsesBlas |= function.Traits.HasFlag(NativeTraits.NeedsLapack);
        frame.NoteSizes(function.Traits.HasFlag(NativeTraits.UsesBlas) ? call.Operands : []);
        var types = Array.ConvertAll(
            call.Results, each => each.Type == DataType.Boolean ? [code.Context.Int32Type] : code.Context.PartsOf(each.Type));
        LLVMValueRef[] room =
            [.. types.Select((fields, i) => frame.Scratch(code.Context.GetStructType(fields), call.Operands.Length + i))];
        frame.Call(function.Symbol, [.. room, .. ArgumentsOf(call.Operands)]);
        foreach (var (i, result) in call.Results.Index())
        {
            var parts = code.LoadFields(room[i], types[i]);
            frame.Define(result, result.Type == DataType.Boolean ? [code.Builder.BuildIsNotNull(parts[0])] : parts);
        }
    }

    private LLVMValueRef CallDeterminant(Matrix matrix)
    {
        var room = frame.Scratch(code.Double);
        frame.Call(Determinant, room, frame.Pack(matrix.Parts));
        return code.Load(code.Double, room);
    }

    private LLVMValueRef[] ArgumentsOf(Value[] operands) =>
        [.. operands.Select((operand, i) => operand.IsMatrix ? frame.Pack(frame.MatrixOf(operand).Parts, i) : frame[operand])];
}

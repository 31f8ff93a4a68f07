using Lame.Codegen.Ir;
using Lame.Codegen.Llvm;
using Lame.Frontend.Typed;

namespace Lame.Codegen.Emit;

/// <summary>Arrays, whose items generated code reads and writes directly.</summary>
internal static class Arrays
{
    extension(Frame frame)
    {
        public void EmitArrayOperation(Instruction instruction)
        {
            var (code, operands) = (frame.Code, instruction.Operands);
            var first = frame[operands[0]];
            if (instruction.Op is Op.NewArray array)
            {
                var item = operands is [_, var filling] ? frame.Pack(frame.ItemFields(frame.PartsOf(filling))) : code.Null;
                frame[instruction.Result] = frame.Call(
                    code.Pointer, "lame_new_array", code.Integer(KindOf(array.Type.Item)), first, item);
                return;
            }

            if (instruction.Op is Op.ArrayLength)
            {
                frame[instruction.Result] = code.Load(code.Int64, first);
                return;
            }

            var slot = frame.SlotOf(first, frame[operands[1]]);
            if (instruction.Op is Op.SetItem)
                code.StoreFields(slot, frame.HeapPartsOf(operands[2]));
            else
                frame.Define(instruction.Results[^1], code.LoadFields(slot, code.Context.PartsOf(instruction.Results[^1].Type)));
            if (instruction.Op is Op.TakeItem)
                code.StoreFields(slot, code.Null);
            if (instruction.Op is not Op.Item)
                frame[instruction.Result] = first;
        }

        private LLVMValueRef[] ItemFields(LLVMValueRef[] parts) =>
            parts is [var only] ? [only, frame.Code.Integer(0), frame.Code.Integer(0)] : parts;

        private LLVMValueRef SlotOf(LLVMValueRef array, LLVMValueRef index)
        {
            var code = frame.Code;
            var items = code.Builder.BuildInBoundsGEP2(code.Int64, array, [code.Integer(2)]);
            return code.Builder.BuildInBoundsGEP2(
                code.Context.GetStructType([code.Pointer, code.Int64, code.Int64]), items, [index]);
        }
    }

    /// <summary>As the runtime's header numbers them.</summary>
    private static int KindOf(DataType item) => item == DataType.Matrix ? 0 : item == DataType.String ? 1 : 2;
}

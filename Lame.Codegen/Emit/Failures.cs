using Lame.Codegen.Llvm;
using Lame.Codegen.Machine;

namespace Lame.Codegen.Emit;

/// <summary>Run-time checks, with each failure on a cold path.</summary>
internal static class Failures
{
    extension(ModuleEmitter module)
    {
        public void FailUnless(Code code, LLVMValueRef site, LLVMValueRef condition, string message, LLVMValueRef[] numbers)
        {
            var (failed, passed) = (code.NewBlock(), code.NewBlock());
            code.Expect(condition, passed, failed);
            code.Enter(passed);

            code.Builder.PositionAtEnd(failed);
            var type = LLVMTypeRef.CreateFunction(code.Context.VoidType, [code.Pointer, code.Pointer], isVarArg: true);
            var shown = numbers.Select(
                number => number.TypeOf == code.Double ? number : code.Builder.BuildSIToFP(number, code.Double));
            code.Builder.BuildCall(module.Module.GetOrAddFunction("lame_fail", type), [site, module.CString(message), .. shown])
                .AddFunctionAttributes("cold", "noreturn", "nounwind");
            code.Builder.BuildUnreachable();
            code.Builder.PositionAtEnd(passed);
        }
    }

    extension(Frame frame)
    {
        public void FailUnless(LLVMValueRef condition, string message, LLVMValueRef[] numbers) =>
            frame.Module.FailUnless(frame.Code, frame.Site, condition, message, numbers);

        /// <param name="locals">No fewer than the function's variables.</param>
        public void CheckStack(int locals)
        {
            var code = frame.Code;
            var limit = frame.Module.Module.GetNamedGlobal("lame_stack_limit");
            if (limit == default)
            {
                limit = frame.Module.Module.AddGlobal(code.Pointer, "lame_stack_limit");
                limit.Visibility = LLVMVisibility.LLVMHiddenVisibility;
                limit.ThreadLocalMode = LLVMThreadLocalMode.LLVMGeneralDynamicTLSModel;
            }

            // WebAssembly keeps frames on a stack that no program can see, so the visible one is made to grow as fast.
            var position = code.Machine.Architecture == Architecture.WebAssembly
                ? frame.Scratch(LLVMTypeRef.CreateArray(code.Double, (ulong)locals + 8))
                : code.Builder.BuildIntrinsic("llvm.stacksave", [code.Pointer]);
            var hasRoom = code.Below(code.Load(code.Pointer, code.Intrinsic("threadlocal.address", limit)), position);
            frame.FailUnless(hasRoom, "stack overflow: the recursion is too deep", []);
        }
    }
}

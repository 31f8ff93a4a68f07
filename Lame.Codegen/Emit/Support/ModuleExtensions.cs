using System.Runtime.InteropServices;
using System.Text;
using Lame.Codegen.Llvm;

namespace Lame.Codegen.Emit;

/// <summary>Declarations and constant data.</summary>
internal static class ModuleExtensions
{
    extension(LLVMModuleRef module)
    {
        public LLVMValueRef GetOrAddFunction(string name, LLVMTypeRef type) =>
            module.GetNamedFunction(name) is var known && known != default ? known : module.AddFunction(name, type);

        /// <summary>Private, read-only data that may share its address with an equal constant.</summary>
        public LLVMValueRef AddConstant(LLVMValueRef contents, uint alignment, string name = "")
        {
            var global = module.AddGlobal(contents.TypeOf, name);
            global.Initializer = contents;
            global.IsGlobalConstant = true;
            global.Linkage = LLVMLinkage.LLVMPrivateLinkage;
            global.UnnamedAddress = LLVMUnnamedAddr.LLVMGlobalUnnamedAddr;
            global.Alignment = alignment;
            return global;
        }

        /// <summary>A private variable that starts as zeros.</summary>
        public LLVMValueRef AddVariable(LLVMTypeRef type, string name)
        {
            var global = module.AddGlobal(type, name);
            global.Initializer = LLVMValueRef.CreateConstNull(type);
            global.Linkage = LLVMLinkage.LLVMInternalLinkage;
            return global;
        }

        public LLVMValueRef AddCString(string text) =>
            module.AddConstant(module.Context.GetConstString(Encoding.UTF8.GetBytes(text)), alignment: 1);
    }

    extension(LLVMContextRef context)
    {
        /// <summary>A constant of type <c>[n x double]</c>.</summary>
        public LLVMValueRef GetConstDoubles(ReadOnlySpan<double> values)
        {
            var type = context.DoubleType;
            if (LlvmLibrary.Version.Major >= 21)
                return LLVMValueRef.CreateConstDataArray(type, MemoryMarshal.AsBytes(values));

            var elements = new LLVMValueRef[values.Length];
            for (var i = 0; i < values.Length; i++)
                elements[i] = LLVMValueRef.CreateConstReal(type, values[i]);
            return LLVMValueRef.CreateConstArray(type, elements);
        }
    }
}

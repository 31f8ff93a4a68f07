using Lame.Codegen.Llvm;

namespace Lame.Codegen.Emit;

[Flags]
internal enum MemoryAccess
{
    None = 0,
    Read = 1,
    Write = 2,
}

/// <summary>What LLVM is told beside the instructions. Attributes go on a function or on a call alike.</summary>
internal static class AnnotationExtensions
{
    extension(LLVMValueRef value)
    {
        public void AddFunctionAttributes(params ReadOnlySpan<string> names)
        {
            foreach (var name in names)
                value.AddFunctionAttribute(name, 0);
        }

        public void AddFunctionAttribute(string name, ulong argument = 0) =>
            Add(value, LLVMAttributeIndex.LLVMAttributeFunctionIndex, Create(value, name, argument));

        public void AddFunctionAttribute(string key, string text) =>
            Add(value, LLVMAttributeIndex.LLVMAttributeFunctionIndex, value.TypeOf.Context.CreateStringAttribute(key, text));

        public void AddReturnAttribute(string name, ulong argument = 0) =>
            Add(value, LLVMAttributeIndex.LLVMAttributeReturnIndex, Create(value, name, argument));

        /// <summary>Parameters count from 0.</summary>
        public void AddParameterAttribute(int parameter, string name, ulong argument = 0) =>
            Add(value, (LLVMAttributeIndex)(parameter + 1), Create(value, name, argument));

        /// <summary>Promises that it touches only what its arguments point to, and memory that the module cannot see.</summary>
        public void LimitMemory(MemoryAccess arguments, MemoryAccess inaccessible) =>
            value.AddFunctionAttribute("memory", (ulong)arguments | ((ulong)inaccessible << 2));

        /// <summary>Returns the value, which may have been folded to a constant that takes no flags.</summary>
        public LLVMValueRef WithFastMath(LLVMFastMathFlags flags)
        {
            if (flags != LLVMFastMathFlags.LLVMFastMathNone && value.IsInstruction && value.CanUseFastMathFlags)
                value.FastMathFlags = flags;
            return value;
        }

        public void SetMetadata(string kind, LLVMMetadataRef node)
        {
            var context = value.TypeOf.Context;
            value.SetMetadata(context.GetMDKindID(kind), context.MetadataAsValue(node));
        }

        public void SetBranchWeights(uint then, uint otherwise)
        {
            var context = value.TypeOf.Context;
            LLVMMetadataRef Weight(uint weight) => LLVMValueRef.CreateConstInt(context.Int32Type, weight).AsMetadata;
            value.SetMetadata("prof", context.GetMDNode(context.GetMDString("branch_weights"), Weight(then), Weight(otherwise)));
        }

        /// <summary>On a loop's back edge. Each hint comes from <c>LoopHint</c>.</summary>
        public void SetLoopHints(params ReadOnlySpan<LLVMMetadataRef> hints) =>
            value.SetMetadata("llvm.loop", value.TypeOf.Context.CreateDistinctNode(hints));
    }

    extension(LLVMContextRef context)
    {
        /// <summary>Such as "llvm.loop.unroll.disable", or "llvm.loop.vectorize.width" with a constant.</summary>
        public LLVMMetadataRef LoopHint(string name, LLVMValueRef argument = default) =>
            argument == default
                ? context.GetMDNode(context.GetMDString(name))
                : context.GetMDNode(context.GetMDString(name), argument.AsMetadata);

        /// <summary>A node whose first operand is itself, and so equal to no other: a loop, an alias scope or a domain.</summary>
        public LLVMMetadataRef CreateDistinctNode(params ReadOnlySpan<LLVMMetadataRef> operands)
        {
            var self = context.CreateTemporaryMDNode();
            var node = context.GetMDNode([self, .. operands]);
            self.ReplaceAllUsesWith(node);
            return node;
        }
    }

    private static LLVMAttributeRef Create(LLVMValueRef owner, string name, ulong argument) =>
        owner.TypeOf.Context.CreateEnumAttribute(name, argument);

    private static void Add(LLVMValueRef owner, LLVMAttributeIndex index, LLVMAttributeRef attribute)
    {
        if (owner.IsCall)
            owner.AddCallSiteAttribute(index, attribute);
        else
            owner.AddAttributeAtIndex(index, attribute);
    }
}

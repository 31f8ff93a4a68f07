using Lame.Codegen.Llvm;

namespace Lame.Codegen.Emit;

/// <summary>Short instruction sequences, and the intrinsics whose form depends on LLVM's version.</summary>
internal static class BuilderExtensions
{
    extension(LLVMBuilderRef builder)
    {
        public LLVMValueRef Function => builder.InsertBlock.Parent;

        public LLVMModuleRef Module => builder.Function.GlobalParent;

        /// <summary>A direct call, with the callee's signature.</summary>
        public LLVMValueRef BuildCall(LLVMValueRef function, params ReadOnlySpan<LLVMValueRef> arguments) =>
            builder.BuildCall2(function.GlobalValueType, function, arguments);

        public LLVMValueRef BuildIntrinsic(
            string name, ReadOnlySpan<LLVMTypeRef> overloads, params ReadOnlySpan<LLVMValueRef> arguments) =>
            builder.BuildCall(builder.Module.GetIntrinsicDeclaration(name, overloads), arguments);

        public LLVMValueRef BuildAlignedLoad(LLVMTypeRef type, LLVMValueRef address, uint alignment)
        {
            var load = builder.BuildLoad2(type, address);
            load.Alignment = alignment;
            return load;
        }

        public LLVMValueRef BuildAlignedStore(LLVMValueRef value, LLVMValueRef address, uint alignment)
        {
            var store = builder.BuildStore(value, address);
            store.Alignment = alignment;
            return store;
        }

        public LLVMValueRef BuildSplat(LLVMValueRef scalar, uint lanes)
        {
            var int32 = scalar.TypeOf.Context.Int32Type;
            var empty = LLVMTypeRef.CreateVector(scalar.TypeOf, lanes).Poison;
            var first = builder.BuildInsertElement(empty, scalar, LLVMValueRef.CreateConstNull(int32));
            return builder.BuildShuffleVector(first, empty, LLVMValueRef.CreateConstNull(LLVMTypeRef.CreateVector(int32, lanes)));
        }

        /// <summary>Lanes that are off touch no memory, and come from <paramref name="otherwise"/>.</summary>
        public LLVMValueRef BuildMaskedLoad(LLVMValueRef address, uint alignment, LLVMValueRef mask, LLVMValueRef otherwise) =>
            BuildMasked(builder, "llvm.masked.load", otherwise.TypeOf, [address], alignment, [mask, otherwise]);

        public LLVMValueRef BuildMaskedStore(LLVMValueRef value, LLVMValueRef address, uint alignment, LLVMValueRef mask) =>
            BuildMasked(builder, "llvm.masked.store", value.TypeOf, [value, address], alignment, [mask]);
    }

    // The alignment follows the address as an operand up to LLVM 21, and is an attribute of the address from 22.
    private static LLVMValueRef BuildMasked(
        LLVMBuilderRef builder, string name, LLVMTypeRef vector, ReadOnlySpan<LLVMValueRef> throughAddress, uint alignment,
        ReadOnlySpan<LLVMValueRef> rest)
    {
        var context = vector.Context;
        var intrinsic = builder.Module.GetIntrinsicDeclaration(name, vector, context.PointerType);
        if (intrinsic.ParamsCount > throughAddress.Length + rest.Length)
        {
            var operand = LLVMValueRef.CreateConstInt(context.Int32Type, alignment);
            return builder.BuildCall(intrinsic, [.. throughAddress, operand, .. rest]);
        }

        var call = builder.BuildCall(intrinsic, [.. throughAddress, .. rest]);
        call.AddParameterAttribute(throughAddress.Length - 1, "align", alignment);
        return call;
    }
}

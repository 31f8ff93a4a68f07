namespace Lame.Codegen.Llvm;

internal readonly record struct LLVMTypeRef(nint Handle)
{
    public LLVMTypeKind Kind => LLVM.LLVMGetTypeKind(this);

    public LLVMContextRef Context => LLVM.LLVMGetTypeContext(this);

    public LLVMTypeRef ElementType => LLVM.LLVMGetElementType(this);

    public LLVMTypeRef ReturnType => LLVM.LLVMGetReturnType(this);

    public uint VectorSize => LLVM.LLVMGetVectorSize(this);

    public LLVMValueRef Poison => LLVM.LLVMGetPoison(this);

    public static LLVMTypeRef CreateFunction(LLVMTypeRef result, ReadOnlySpan<LLVMTypeRef> parameters, bool isVarArg = false) =>
        LLVM.LLVMFunctionType(result, parameters, (uint)parameters.Length, LLVM.Bool(isVarArg));

    public static LLVMTypeRef CreateArray(LLVMTypeRef element, ulong count) => LLVM.LLVMArrayType2(element, count);

    public static LLVMTypeRef CreateVector(LLVMTypeRef element, uint count) => LLVM.LLVMVectorType(element, count);

    public override string ToString() => Handle == 0 ? "null" : LLVM.TakeMessage(LLVM.LLVMPrintTypeToString(this));
}

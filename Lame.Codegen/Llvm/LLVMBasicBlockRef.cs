namespace Lame.Codegen.Llvm;

internal readonly record struct LLVMBasicBlockRef(nint Handle)
{
    public LLVMValueRef Parent => LLVM.LLVMGetBasicBlockParent(this);

    public LLVMBasicBlockRef Next => LLVM.LLVMGetNextBasicBlock(this);

    /// <summary><c>default</c> while the block is open.</summary>
    public LLVMValueRef Terminator => LLVM.LLVMGetBasicBlockTerminator(this);

    public LLVMValueRef FirstInstruction => LLVM.LLVMGetFirstInstruction(this);

    public IEnumerable<LLVMValueRef> Instructions
    {
        get
        {
            for (var instruction = FirstInstruction; instruction != default; instruction = instruction.NextInstruction)
                yield return instruction;
        }
    }

    public void MoveToEndOf(LLVMValueRef function)
    {
        LLVM.LLVMRemoveBasicBlockFromParent(this);
        LLVM.LLVMAppendExistingBasicBlock(function, this);
    }

    public void MoveAfter(LLVMBasicBlockRef position) => LLVM.LLVMMoveBasicBlockAfter(this, position);

    public override string ToString() => new LLVMValueRef(Handle).ToString();
}

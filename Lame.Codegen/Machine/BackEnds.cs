using Lame.Codegen.Llvm;

namespace Lame.Codegen.Machine;

/// <summary>LLVM's code generators, each registered with it when first needed.</summary>
public static class BackEnds
{
    private static readonly Lock Gate = new();
    private static readonly HashSet<Architecture> Loaded = [];

    /// <summary>Compiling does this itself; another thread may do it earlier, to overlap it with parsing.</summary>
    /// <param name="triple">Null for this machine.</param>
    /// <exception cref="LlvmNotFoundException">LLVM, or its code generator for the target, is missing.</exception>
    public static void Load(string? triple)
    {
        var architecture = Architecture.Of(triple ?? LLVMTargetRef.DefaultTriple);
        lock (Gate)
        {
            if (Loaded.Contains(architecture))
                return;
            if (!LLVM.TryInitializeTarget(architecture.BackEnd))
                throw new LlvmNotFoundException($"{LlvmLibrary.FileName} was built without the {architecture.BackEnd} target");
            Loaded.Add(architecture);
        }
    }
}

using Lame.Codegen.Llvm;

namespace Lame.Codegen.Machine;

/// <summary>LLVM's passes for each level. None of them fuses or reorders floating-point operations that carry no flag.</summary>
internal static class Pipeline
{
    public static void Run(LLVMModuleRef module, LLVMTargetMachineRef machine, CodegenOptions options)
    {
        var vectorises = options.OptimisationLevel >= 2;
        using var tuning = LLVMPassBuilderOptionsRef.Create();
        tuning.SetLoopVectorization(vectorises);
        tuning.SetLoopInterleaving(vectorises);
        tuning.SetSLPVectorization(vectorises);
        tuning.SetLoopUnrolling(vectorises);
        tuning.SetCallGraphProfile(false);
        machine.RunPasses(module, $"default<O{options.OptimisationLevel}>{(options.SanitizesAddresses ? ",asan" : "")}", tuning);
    }
}

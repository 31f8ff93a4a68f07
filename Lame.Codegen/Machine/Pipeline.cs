namespace Lame.Codegen.Machine;

/// <summary>LLVM's passes for each level. None of them fuses or reorders floating-point operations that carry no flag.</summary>
internal static class Pipeline
{
    public static string For(CodegenOptions options) =>
        $"default<O{options.OptimisationLevel}>{(options.SanitizesAddresses ? ",asan" : "")}";
}

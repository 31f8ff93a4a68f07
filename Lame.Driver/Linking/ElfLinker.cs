using Lame.Driver.Building;
using Lame.Driver.Toolchains;

namespace Lame.Driver.Linking;

/// <summary>Picks the linker for Linux.</summary>
internal static class ElfLinker
{
    /// <summary>The linker, with the options that only it knows.</summary>
    public static string[] For(LinkJob job)
    {
        if (!job.Target.IsHost)
            return [Tools.RequireLld("ld.lld")];

        // A small program's link is mostly the linker's own start-up, and LLD must first load all of LLVM.
        string[]? quickest = job.Product == Product.Executable ? Mold() ?? Plain(Tools.Find("ld.gold")) : null;
        return quickest
            ?? Plain(Tools.FindLlvmTool("ld.lld") ?? Tools.Find("ld"))
            ?? throw DriverException.MissingPackage("a linker", "mold lld-22");
    }

    private static string[]? Mold() => Tools.Find("mold") is { } path ? [path, "--no-fork", "--no-threads"] : null;

    private static string[]? Plain(string? path) => path is null ? null : [path];
}

using Lame.Driver.Building;
using Lame.Driver.Toolchains;

namespace Lame.Driver.Linking;

/// <summary>Picks the linker for Linux.</summary>
internal static class ElfLinker
{
    /// <summary>Never mold: Debian 12's can spin for ever on a valid input.</summary>
    public static string For(LinkJob job)
    {
        if (!job.Target.IsHost)
            return Tools.RequireLld("ld.lld");

        // A small program's link is mostly the linker's own start-up, and LLD must first load all of LLVM.
        bool isSmall = job is { Product: Product.Executable, IsStatic: false, IsSanitized: false };
        string? gold = Tools.Find("ld.gold");
        string? linker = (isSmall ? gold : null) ?? Tools.FindLlvmTool("ld.lld") ?? Tools.Find("ld") ?? gold;
        return linker ?? throw DriverException.MissingPackage("a linker", "lld-22");
    }
}

using System.CommandLine;
using Lame.Codegen;
using Lame.Driver.Building;
using Lame.Driver.Linking;
using Lame.Driver.Platform;
using Lame.Driver.Toolchains;

namespace Lame.Driver.Commands;

/// <summary><c>lame-llvm targets</c></summary>
internal sealed class TargetsCommand : Command
{
    public const int ColumnWidth = 20;

    public TargetsCommand()
        : base("targets", "List the targets, and whether each is ready") => SetAction(_ => List());

    public static void List()
    {
        foreach (Target target in Target.All)
            Terminal.Output.WriteLine($"{target.Triple,-ColumnWidth}{Readiness(new Toolchain(target))}");
    }

    /// <summary>Plans the links that a build would make, so that the answer cannot differ from a build's.</summary>
    private static string Readiness(Toolchain toolchain)
    {
        LinkJob job = new(toolchain, Product.Executable);
        if (FindObstacle(job) is { } obstacle)
            return $"not ready: {obstacle}";

        string ready = toolchain.Target.IsHost ? "ready (this machine)" : "ready";
        if (OpenBlasChoice.BindingFor(toolchain, isStatic: true) == BlasBinding.None)
            return $"{ready}, with the built-in kernels";
        return FindObstacle(job with { IsStatic = true, LinksOpenBlas = true }) is { } staticObstacle
            ? $"{ready}, with OpenBLAS; for --static, {staticObstacle}"
            : $"{ready}, with OpenBLAS, dynamic or static";
    }

    private static string? FindObstacle(LinkJob job)
    {
        try
        {
            job.Plan();
            return null;
        }
        catch (DriverException obstacle)
        {
            return obstacle.Message;
        }
    }
}

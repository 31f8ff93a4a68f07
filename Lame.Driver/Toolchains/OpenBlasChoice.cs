using Lame.Codegen;

namespace Lame.Driver.Toolchains;

/// <summary>Decides how a program reaches OpenBLAS, and finds the libraries where it is linked in.</summary>
internal static class OpenBlasChoice
{
    public const string SharedLibrary = "libopenblas.so.0";

    private const string Archive = "libopenblas.a";
    private const string ImportLibrary = "libopenblas.dll.a";

    public static bool IsInSysroot(Toolchain toolchain) =>
        new[] { SharedLibrary, Archive, ImportLibrary }.Any(name => toolchain.FindInSysroot(name) is not null);

    public static BlasBinding BindingFor(Toolchain toolchain, bool isStatic)
    {
        Target target = toolchain.Target;
        if (target.System == TargetSystem.Wasi || !(target.ExpectsOpenBlas || IsInSysroot(toolchain)))
            return BlasBinding.None;

        bool canBeLoaded = target.ExpectsOpenBlas || toolchain.FindInSysroot(SharedLibrary) is not null;
        return canBeLoaded && !isStatic ? BlasBinding.Loaded : BlasBinding.Linked;
    }

    /// <summary>OpenBLAS, and the libraries that the Fortran of its LAPACK calls.</summary>
    public static string[] LibrariesToLink(Toolchain toolchain, bool isStatic)
    {
        if (!isStatic && toolchain.FindInSysroot(ImportLibrary) is { } import)
            return [import];

        string archive = toolchain.Find(Archive) ?? throw Missing(toolchain.Target, Archive, "libopenblas-dev");
        string? fortran = toolchain.FindBesideGcc("libgfortran.a");

        // The OpenBLAS of a sysroot may have been built without Fortran. Debian's was not.
        if (fortran is null && toolchain.FindInSysroot(Archive) is null)
            throw Missing(toolchain.Target, "libgfortran.a", "libgfortran-12-dev");
        return [.. new[] { archive, fortran, toolchain.FindBesideGcc("libquadmath.a") }.OfType<string>()];
    }

    private static DriverException Missing(Target target, string name, string package)
    {
        string remedy = target switch
        {
            { IsHost: true } => DriverException.InstallAdvice(package),
            { ExpectsOpenBlas: true } => Installation.BuildAdvice("make cross"),
            _ => "add it to the sysroot",
        };
        return DriverException.Missing($"{name} for {target.Triple}", $"{remedy}, or use the built-in kernels with --no-blas");
    }
}

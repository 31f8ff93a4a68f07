using Lame.Driver.Platform;

namespace Lame.Driver.Toolchains;

/// <summary>Finds the programs that the compiler starts.</summary>
internal static class Tools
{
    /// <summary>LLVM's major versions that are looked for, best first.</summary>
    public static ImmutableArray<int> LlvmVersions { get; } = [22, 23, 21, 20, 19];

    /// <summary>The first executable of that name in PATH's absolute folders.</summary>
    public static string? Find(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "/usr/local/bin:/usr/bin:/bin").Split(':')
            .Where(Path.IsPathRooted)
            .Select(folder => Path.Join(folder, name))
            .FirstOrDefault(path => Libc.CheckAccess(path, Libc.MayExecute) == 0 && File.Exists(path));

    /// <summary>Debian adds the version to the names of LLVM's tools, and other systems do not.</summary>
    public static string? FindLlvmTool(string name) =>
        LlvmVersions.Select(version => Find($"{name}-{version}")).FirstOrDefault(path => path is not null) ?? Find(name);

    public static string Require(string name, string packages) =>
        Find(name) ?? throw DriverException.MissingPackage(name, packages);

    public static string RequireLld(string name) =>
        FindLlvmTool(name) ?? throw DriverException.MissingPackage($"the linker {name}", "lld-22");

    /// <summary>A tool such as <c>ar</c>: GNU's, which starts sooner, or else LLVM's, which knows every target.</summary>
    public static string RequireBinaryUtility(string name, Target target) =>
        Find(target.IsHost ? name : $"{target.GnuTriple}-{name}")
        ?? FindLlvmTool($"llvm-{name}")
        ?? throw DriverException.MissingPackage($"llvm-{name}", "llvm-22");

    /// <summary>A library of Clang's, such as a sanitizer, by its path under Clang's resource folder.</summary>
    public static string RequireClangLibrary(string relativePath, string packages) =>
        LlvmVersions
            .SelectMany(version => new[] { $"/usr/lib/llvm-{version}/lib/clang/{version}", $"/usr/lib/clang/{version}" })
            .Select(folder => Path.Join(folder, "lib", relativePath))
            .FirstOrDefault(File.Exists)
        ?? throw DriverException.MissingPackage(Path.GetFileName(relativePath), packages);
}

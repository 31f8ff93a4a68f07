namespace Lame.Driver.Toolchains;

/// <summary>The compiler's own files. They are found relative to its executable, so the whole tree can be moved.</summary>
internal static class Installation
{
    private static readonly string LibraryFolder = Path.GetFullPath("../lib/lame-llvm", AppContext.BaseDirectory);

    /// <summary>Holds the target's runtime, and any library that ships with it.</summary>
    public static string FolderOf(Target target) => Path.Join(LibraryFolder, target.Triple);

    public static string Runtime(Target target) => Require(target, "liblame_runtime.a", "the runtime");

    public static string SanitizedRuntime(Target target) =>
        Require(target, "liblame_runtime_sanitized.a", "the sanitized runtime", "make sanitized-runtime");

    public static string Require(Target target, string name, string description, string? command = null)
    {
        string path = Path.Join(FolderOf(target), name);
        return File.Exists(path)
            ? path
            : throw DriverException.Missing(
                $"{description} for {target.Triple}", BuildAdvice(command ?? (target.IsHost ? "make" : "make cross")));
    }

    public static string BuildAdvice(string command) =>
        $"run `{command}` in lame-llvm's source tree to add it to {LibraryFolder}";
}

namespace Lame.Driver.Toolchains;

/// <summary>
/// Where a target's libraries are. This is the search that <c>cc</c> would make, done here so that the linker can be started
/// directly. A sysroot comes first; what it lacks is taken from this machine's packages for the target.
/// </summary>
/// <param name="Target">The kind of machine.</param>
/// <param name="Sysroot">A full path, or null.</param>
internal sealed record Toolchain(Target Target, string? Sysroot = null)
{
    /// <summary>The folder of the C library and its start files.</summary>
    public string CLibraryFolder => field ??= Path.GetDirectoryName(Require(StartFileName, "the C library"))!;

    /// <summary>The folder of GCC's support library, of the newest version.</summary>
    public string GccFolder => field ??=
        FindGccFolder() ?? throw DriverException.MissingPackage($"libgcc for {Target.Triple}", Target.LibraryPackages);

    /// <summary>Whether the C library's linker scripts name paths that are meant to lie under the sysroot.</summary>
    public bool IsCLibraryInSysroot => !SystemFolders.Contains(CLibraryFolder);

    public IEnumerable<string> SysrootFolders => Sysroot is null ? [] : FoldersUnder(Sysroot);

    private string StartFileName => Target.System switch
    {
        TargetSystem.Windows => "crt2.o",
        TargetSystem.Wasi => "crt1-command.o",
        _ => "crt1.o",
    };

    private IEnumerable<string> SystemFolders => Target.IsHost ? FoldersUnder("/") : TargetFoldersUnder("/");

    private IEnumerable<string> Folders => [.. SysrootFolders, Installation.FolderOf(Target), .. SystemFolders];

    public string? Find(string name) => FindIn(Folders, name);

    public string? FindInSysroot(string name) => FindIn(SysrootFolders, name);

    public string Require(string name, string description) =>
        Find(name) ?? throw DriverException.MissingPackage($"{description} for {Target.Triple}", Target.LibraryPackages);

    /// <summary>Looks also among GCC's own libraries, where some systems keep start files and libgfortran.</summary>
    public string? FindBesideGcc(string name) => FindIn([CLibraryFolder, .. SysrootFolders, GccFolder, .. Folders], name);

    /// <summary>A sysroot from which nothing would be taken is a mistake, and must not be ignored in silence.</summary>
    public void RequireUsefulSysroot()
    {
        if (Sysroot is not null && FindInSysroot(StartFileName) is null && !OpenBlasChoice.IsInSysroot(this))
            throw DriverException.Usage($"the sysroot `{Sysroot}` holds neither a C library nor OpenBLAS for {Target.Triple}");
    }

    private static string? FindIn(IEnumerable<string> folders, string name) =>
        folders.Select(folder => Path.Join(folder, name)).FirstOrDefault(File.Exists);

    private static IEnumerable<string> Under(string root, params string[] folders) =>
        folders.Select(folder => Path.Join(root, folder));

    private IEnumerable<string> TargetFoldersUnder(string root)
    {
        string triple = Target.GnuTriple;
        return Under(
            root, $"usr/lib/{triple}/openblas-pthread", $"usr/lib/{triple}", $"lib/{triple}", $"usr/{triple}/lib",
            $"usr/{triple}/sys-root/mingw/lib");
    }

    private IEnumerable<string> FoldersUnder(string root) =>
        TargetFoldersUnder(root).Concat(Under(root, "usr/lib64", "lib64", "usr/lib", "lib"));

    private string? FindGccFolder()
    {
        string machines = Target.System == TargetSystem.Linux ? $"{Target.Processor}-*linux*" : Target.GnuTriple;
        string[] roots = Sysroot is null ? ["/usr"] : [Path.Join(Sysroot, "usr"), Sysroot, "/usr"];
        return roots
            .SelectMany(root => Under(root, "lib/gcc", "lib/gcc-cross", "lib64/gcc"))
            .Where(Directory.Exists)
            .SelectMany(place => Directory.EnumerateDirectories(place, machines)
                .SelectMany(Directory.EnumerateDirectories)
                .OrderByDescending(MajorVersionOf)
                .ThenByDescending(folder => folder, StringComparer.Ordinal))
            .FirstOrDefault(folder => File.Exists(Path.Join(folder, "libgcc.a")));
    }

    private static int MajorVersionOf(string folder) =>
        int.TryParse(Path.GetFileName(folder).Split('.', '-')[0], out int version) ? version : 0;
}

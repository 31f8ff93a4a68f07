using System.Runtime.InteropServices;

namespace Lame.Driver.Toolchains;

internal enum TargetSystem
{
    Linux,
    Windows,
    Wasi,
}

/// <summary>A kind of machine that programs can be built for.</summary>
/// <param name="Triple">The name on the command line, of the toolchain file and of the runtime's folder.</param>
/// <param name="System">Its operating system, which decides how to link.</param>
/// <param name="CrossPackages">The Debian packages that hold its C library on another kind of machine.</param>
internal sealed record Target(string Triple, TargetSystem System, string CrossPackages)
{
    public static ImmutableArray<Target> All { get; } =
    [
        new("x86_64-linux-gnu", TargetSystem.Linux, "libc6-dev-amd64-cross libgcc-12-dev-amd64-cross")
        {
            Emulation = "elf_x86_64", Loader = "/lib64/ld-linux-x86-64.so.2", ExpectsOpenBlas = true,
        },
        new("aarch64-linux-gnu", TargetSystem.Linux, "libc6-dev-arm64-cross libgcc-12-dev-arm64-cross")
        {
            Emulation = "aarch64linux", Loader = "/lib/ld-linux-aarch64.so.1", ExpectsOpenBlas = true,
        },
        new("riscv64-linux-gnu", TargetSystem.Linux, "libc6-dev-riscv64-cross libgcc-12-dev-riscv64-cross")
        {
            Emulation = "elf64lriscv", Loader = "/lib/ld-linux-riscv64-lp64d.so.1",
        },
        new("x86_64-windows-gnu", TargetSystem.Windows, "gcc-mingw-w64-x86-64-win32") { Emulation = "i386pep" },
        new("wasm32-wasi", TargetSystem.Wasi, "wasi-libc libclang-rt-22-dev-wasm32") { Emulation = "wasm32" },
    ];

    public static Target Host { get; } = Find(RuntimeInformation.ProcessArchitecture switch
    {
        Architecture.Arm64 => "aarch64-linux-gnu",
        Architecture.RiscV64 => "riscv64-linux-gnu",
        _ => "x86_64-linux-gnu",
    })!;

    /// <summary>The linker's name for it.</summary>
    public required string Emulation { get; init; }

    /// <summary>The program that starts a dynamically linked one, on Linux.</summary>
    public string Loader { get; init; } = "";

    /// <summary>Whether programs use OpenBLAS unless told not to. Elsewhere they do only if a sysroot holds it.</summary>
    public bool ExpectsOpenBlas { get; init; }

    public string Processor => Triple[..Triple.IndexOf('-')];

    public bool IsHost => ReferenceEquals(this, Host);

    /// <summary>The name that GNU tools and Debian give its folders.</summary>
    public string GnuTriple => System == TargetSystem.Windows ? $"{Processor}-w64-mingw32" : Triple;

    public string LibraryPackages => IsHost ? "libc6-dev libgcc-12-dev" : CrossPackages;

    /// <summary>Also takes the spellings of other compilers, such as <c>aarch64-unknown-linux-gnu</c>.</summary>
    public static Target? Find(string triple)
    {
        IEnumerable<string> parts = triple.Split('-').Where(part => part is not ("unknown" or "pc" or "w64"));
        string canonical = string.Join('-', parts.Select(part => part switch
        {
            "amd64" => "x86_64",
            "arm64" => "aarch64",
            "riscv64gc" => "riscv64",
            "mingw32" => "windows-gnu",
            "wasip1" => "wasi",
            _ => part,
        }));
        return All.FirstOrDefault(target => target.Triple == canonical);
    }
}

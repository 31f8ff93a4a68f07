using System.Runtime.InteropServices;

namespace Lame.Codegen.Llvm;

/// <summary>No usable LLVM is installed.</summary>
public sealed class LlvmNotFoundException(string message) : Exception(message);

/// <summary>Finds and loads LLVM's shared library, once, at the first call into it.</summary>
public static class LlvmLibrary
{
    /// <summary>The variable that names a library to use in place of the search.</summary>
    public const string OverrideVariable = "LAME_LLVM_LIBRARY";

    public const int PreferredMajor = 22;
    public const int OldestMajor = 19;
    private const int NewestMajorSought = 30;

    private static readonly Lazy<Loaded> Library = new(Load);

    /// <exception cref="LlvmNotFoundException">There is no library.</exception>
    public static Version Version => Library.Value.Version;

    /// <summary>The name or path by which the library was loaded.</summary>
    /// <exception cref="LlvmNotFoundException">There is no library.</exception>
    public static string FileName => Library.Value.FileName;

    internal static nint Handle => Library.Value.Handle;

    /// <summary>The names to try, best first.</summary>
    internal static IEnumerable<string> Candidates() =>
        Enumerable.Range(OldestMajor, NewestMajorSought - OldestMajor + 1)
            .OrderByDescending(major => major == PreferredMajor ? int.MaxValue : major)
            .SelectMany(major => new[]
            {
                $"libLLVM.so.{major}.1", $"libLLVM-{major}.so", $"/usr/lib/llvm-{major}/lib/libLLVM.so",
            })
            .Append("libLLVM.so");

    private static Loaded Load()
    {
        if (Environment.GetEnvironmentVariable(OverrideVariable) is { Length: > 0 } chosen)
        {
            return TryLoad(chosen) ?? throw new LlvmNotFoundException(
                $"{OverrideVariable} is '{chosen}', which is not a library of LLVM {OldestMajor} or later");
        }

        return Candidates().Select(TryLoad).FirstOrDefault(loaded => loaded is not null) ?? throw new LlvmNotFoundException(
            $"LLVM {OldestMajor} or later is not installed; install it with: sudo apt-get install libllvm{PreferredMajor}");
    }

    private static unsafe Loaded? TryLoad(string fileName)
    {
        if (!NativeLibrary.TryLoad(fileName, out var handle)
            || !NativeLibrary.TryGetExport(handle, "LLVMGetVersion", out var entry))
            return null;
        int major, minor, patch;
        ((delegate* unmanaged<int*, int*, int*, void>)entry)(&major, &minor, &patch);
        return major >= OldestMajor ? new Loaded(handle, fileName, new Version(major, minor, patch)) : null;
    }

    private sealed record Loaded(nint Handle, string FileName, Version Version);
}

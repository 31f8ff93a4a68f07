using System.Runtime.InteropServices;
using System.Text;
using Lame.Codegen.Llvm;

namespace Lame.Codegen.Machine;

/// <summary>
/// The CPUs that the loaded LLVM knows. Its C interface cannot be asked, and aborts the process on an unknown name, so this
/// calls the C++ functions that clang uses. A symbol spells its signature: one that changes is not found, never miscalled.
/// </summary>
internal static unsafe class CpuCatalogue
{
    private const string ListOfNames = "RNS_15SmallVectorImplINS_9StringRefEEE";
    private const int Capacity = 4096;

    private static readonly (string Feature, string Implied)[] Implications =
        [("+avx512vl", "+avx512f"), ("+avx512f", "+avx2"), ("+avx2", "+avx"), ("+xop", "+fma4"), ("+fma4", "+avx")];

    public static string[] Names(Architecture architecture)
    {
        if (architecture == Architecture.WebAssembly)
            return ["generic", "bleeding-edge"];

        // The flag asks for 64-bit CPUs alone; AArch64's function has none, and ignores the register.
        var (scope, flag) = (architecture.BackEnd, architecture == Architecture.AArch64 ? "" : "b");
        var fill = Find($"_ZN4llvm{scope.Length}{scope}20fillValidCPUArchListE{ListOfNames}{flag}");
        return Collect(list => ((delegate* unmanaged<nint, byte, void>)fill)(list, 1));
    }

    public static string X86Features(string cpu)
    {
        var fill = Find("_ZN4llvm3X8617getFeaturesForCPUENS_9StringRefERNS_15SmallVectorImplIS1_EEb");
        var features = Collect(list =>
        {
            var name = Encoding.UTF8.GetBytes(cpu);
            fixed (byte* text = name)
                ((delegate* unmanaged<StringRef, nint, byte, void>)fill)(new StringRef((nint)text, name.Length), list, 1);
        });

        // The list leaves out what its entries imply.
        var all = features.ToList();
        foreach (var (feature, implied) in Implications)
        {
            if (all.Contains(feature) && !all.Contains(implied))
                all.Add(implied);
        }

        return string.Join(',', all);
    }

    private static nint Find(string symbol) =>
        NativeLibrary.TryGetExport(LlvmLibrary.Handle, symbol, out var function)
            ? function
            : throw new TargetException(
                $"LLVM {LlvmLibrary.Version} does not list its CPUs; leave out --cpu, or use --cpu native");

    private static string[] Collect(Action<nint> fill)
    {
        var items = new StringRef[Capacity];
        fixed (StringRef* first = items)
        {
            var list = new SmallVector((nint)first, Size: 0, Capacity);
            fill((nint)(&list));
            return [.. items.Take(list.Size).Select(item => Marshal.PtrToStringUTF8(item.Text, (int)item.Length))];
        }
    }

    private readonly record struct StringRef(nint Text, nint Length);

    private readonly record struct SmallVector(nint Items, int Size, int Capacity);
}

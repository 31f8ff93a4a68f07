using System.Runtime.InteropServices;
using Lame.Frontend.Diagnostics;
using Lame.Frontend.Typed;

namespace Lame.Codegen.Emit.Exports;

/// <summary>The names that a C library shows. Each is the library's name, an underscore and a word.</summary>
internal sealed record LibraryNames(string Library)
{
    private static readonly string[] ReservedPrefixes = ["lame_", "cblas_", "openblas_", "gotoblas_", "__"];

    private static readonly string[] Keywords =
    [
        "and_eq", "co_await", "co_return", "co_yield", "const_cast", "contract_assert", "dynamic_cast", "not_eq", "or_eq",
        "reinterpret_cast", "static_assert", "static_cast", "thread_local", "typeof_unqual", "xor_eq", "va_arg", "va_copy",
        "va_end", "va_list", "va_start", "char8_t", "char16_t", "char32_t", "wchar_t", "size_t", "int32_t", "int64_t",
    ];

    public string Free => Of("free");

    public string LastError => Of("last_error");

    public string Matrix => Of("matrix");

    public string Guard => Constant("LAME_LIBRARY_H");

    /// <summary>In the order of their values. The middle word keeps them from macros such as F_OK and MAP_FAILED.</summary>
    public ImmutableArray<string> Statuses => [Constant("CALL_OK"), Constant("CALL_FAILED"), Constant("CALL_EXITED")];

    public string Of(Function export) => Of(export.Name);

    /// <summary>An error for each export whose name in C is taken, or for having none.</summary>
    public IEnumerable<Diagnostic> Check(TypedProgram program)
    {
        if (program.Exports.IsEmpty)
        {
            const string message = "the library would be empty: there is no `export` function";
            yield return new(Severity.Error, "E9002", message, new(program.Main.Span))
            {
                Hint = "in LAME, write `export` before each function that C may call",
            };
        }

        HashSet<string> declared = [Free, LastError, Matrix, Guard, .. Statuses];
        foreach (var export in program.Exports)
        {
            var name = Of(export);
            if (!declared.Add(name))
                yield return Refusal(export, "which the library already declares", "give the function another name");
            else if (Owner(name) is { } owner)
                yield return Refusal(export, $"which belongs to {owner}", "give the library another name with -o");
        }
    }

    private static string? Owner(string name) =>
        ReservedPrefixes.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal)) ? "the runtime"
        : Keywords.Contains(name) ? "C or C++"
        : IsInCLibrary(name) ? "the C library"
        : null;

    // This machine's C library stands in for the target's. Looking a name up in libm also searches libc, which it depends on.
    private static bool IsInCLibrary(string name) =>
        NativeLibrary.TryLoad("libm.so.6", out var library) && NativeLibrary.TryGetExport(library, name, out _);

    private Diagnostic Refusal(Function export, string reason, string hint) =>
        new(Severity.Error, "E9003", $"`{export.Name}` would be exported as `{Of(export)}`, {reason}", new Label(export.Span))
        {
            Hint = hint,
        };

    private string Of(string word) => $"{Library}_{word}";

    private string Constant(string word) => $"{Library.ToUpperInvariant()}_{word}";
}

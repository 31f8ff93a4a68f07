using Lame.Frontend.Text;
using static Lame.Frontend.Diagnostics.Wording;

namespace Lame.Frontend.Diagnostics;

/// <summary>E00xx: whole files, imports and limits.</summary>
internal static class SourceErrors
{
    public static Diagnostic NotText(SourceSpan firstNul) =>
        Error("E0001", firstNul, "this is not a text file", "a NUL byte",
            "save the source as UTF-8; UTF-16 is read only with a byte-order mark");

    public static Diagnostic NestedTooDeeply(SourceSpan span) =>
        Error("E0002", span, $"this is nested more than {Limits.Nesting} levels deep",
            hint: "move the inner part into a variable or a function");

    public static Diagnostic ChainTooLong(SourceSpan span) =>
        Error("E0003", span, $"this chain has more than {Limits.ChainLength} links", hint: "split it over several statements");

    public static Diagnostic CannotImport(SourceSpan span, string path, string reason) =>
        Error("E0004", span, $"cannot import {Quote(path)}: {reason}", hint: "the path is relative to the importing file");

    public static Diagnostic ImportCycle(SourceSpan span, IEnumerable<string> paths) =>
        Error("E0005", span, $"these files import one another: {string.Join(" -> ", paths)}",
            hint: "move what they share into a file of its own");

    public static Diagnostic ImportsTooDeep(SourceSpan span) =>
        Error("E0006", span, $"imports are nested more than {Limits.ImportDepth} files deep");
}

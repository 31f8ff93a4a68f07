using Lame.Frontend.Diagnostics;
using Lame.Frontend.Syntax;
using Lame.Frontend.Text;
using static Lame.Frontend.Diagnostics.Wording;

namespace Lame.Frontend.Languages.Lfla;

/// <summary>E08xx: the rules that only LFLA has.</summary>
internal static class LflaErrors
{
    public const string MatrixSpelling = "commas go between elements and semicolons between rows: `[1, 2; 3, 4]`";

    public static Diagnostic NoFunctionKeyword(Token name) =>
        Error("E0801", name.Span, "a function's definition starts with `function`",
            hint: $"write {Quote($"function {name.Text}(...)")}; the type of its result is inferred");

    public static Diagnostic ArrayOfArrays(SourceSpan span) =>
        Error("E0802", span, "an array cannot hold arrays", hint: "use a matrix, or an array of vectors");

    public static Diagnostic ArrayLength(SourceSpan items, int count, SourceSpan declared, string length) =>
        Error("E0803", items, $"this has {Count(count, "item")}, but the array's length is {length}")
            .Also(declared, "its length");

    public static Diagnostic StringOutsidePrint(SourceSpan span) => Error("E0804", span, "a string can only be printed");

    public static Diagnostic ResultsDiffer(SourceSpan span, LflaType found, SourceSpan first, LflaType expected) =>
        Error("E0805", span, $"this returns {A(found.Name)}, but the function returns {A(expected.Name)}", found.Name)
            .Also(first, $"{A(expected.Name)} is returned here");

    public static Diagnostic ResultUnknown(Token name) =>
        Error("E0806", name.Span, $"the type of what {Quote(name.Text)} returns cannot be inferred",
            hint: "at least one `return` must give a value that does not come from the recursion");

    public static Diagnostic MainWithParameters(SourceSpan span) => Error("E0807", span, "`main` takes no parameters");

    public static string? ConversionHint(LflaType found, LflaType expected) => (found.Name, expected.Name) switch
    {
        ("vector", "matrix") => "a vector is not a matrix; a matrix of one row ends in a semicolon: `[1, 2;]`",
        ("vector", "var[]") => "an array goes in braces: `{1, 2}`",
        ("var[]", "vector") => "a vector goes in square brackets: `[1, 2]`",
        ("vector" or "vector[]", "vecspace") => "`L(...)` is the space that vectors span",
        ("vecspace", "vector[]") => "`basis(...)` gives a space's basis",
        _ => null,
    };
}

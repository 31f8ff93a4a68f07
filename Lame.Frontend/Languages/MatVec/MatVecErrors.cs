using Lame.Frontend.Diagnostics;
using Lame.Frontend.Syntax;
using Lame.Frontend.Text;
using static Lame.Frontend.Diagnostics.Wording;

namespace Lame.Frontend.Languages.MatVec;

/// <summary>E09xx: the rules that only MatVec has.</summary>
internal static class MatVecErrors
{
    public static Diagnostic OutsideIf(Token word) =>
        Error("E0901", word.Span, $"this `{word.Text}` belongs to no `if`",
            hint: "write `if (x > 0) { ... } else { ... } endif`");

    public static Diagnostic UnderscoreInName(SourceSpan span) =>
        TokenErrors.MalformedName(span, "a name has only letters and digits");

    public static string? ConversionHint(MatVecType found, MatVecType expected) => (found.Name, expected.Name) switch
    {
        ("float", "int") => "a float never becomes an int; declare the variable as a `float`",
        ("vector", "matrix") => "a vector is not a matrix; a matrix of one row ends in a bar: `[1 2 |]`",
        _ => null,
    };
}

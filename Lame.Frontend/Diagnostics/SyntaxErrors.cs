using Lame.Frontend.Syntax;
using Lame.Frontend.Text;
using static Lame.Frontend.Diagnostics.Wording;

namespace Lame.Frontend.Diagnostics;

/// <summary>E02xx: tokens in an order that the grammar lacks.</summary>
internal static class SyntaxErrors
{
    public static Diagnostic Expected(string what, Token found, string? hint = null) =>
        Error("E0201", found.Span, $"expected {what}, found {found.Description}", hint: hint);

    /// <summary>Points just after <paramref name="previous"/>, since the next token may be lines away.</summary>
    public static Diagnostic Missing(string symbol, Token previous) =>
        Error("E0202", previous.Span.After, $"expected `{symbol}` after {previous.Description}", $"add `{symbol}` here");

    public static Diagnostic Unclosed(Token opening, string closing, Token found) =>
        Error("E0203", found.Span, $"expected `{closing}`, found {found.Description}")
            .Also(opening.Span, $"to close this `{opening.Text}`");

    public static Diagnostic Unmatched(Token closing) => Error("E0204", closing.Span, $"this `{closing.Text}` closes nothing");

    public static Diagnostic KeywordAsName(Token keyword) =>
        Error("E0205", keyword.Span, $"`{keyword.Text}` is a keyword, so it cannot be a name");

    public static Diagnostic ChainedComparison(Token second, Token first) =>
        Error("E0206", second.Span, $"`{first.Text}` and `{second.Text}` do not chain",
                hint: "join two comparisons with `&&`, or put one in parentheses")
            .Also(first.Span, "");

    public static Diagnostic ElseWithoutIf(Token word) =>
        Error("E0207", word.Span, $"this `{word.Text}` follows no `if`", hint: "put braces around an `if`'s several statements");

    public static Diagnostic OnlyAtTopLevel(SourceSpan span, string what) =>
        Error("E0208", span, $"{what} must be at the top level", hint: "move it out of every block and function");
}

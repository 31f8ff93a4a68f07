using System.Text;
using Lame.Frontend.Text;
using static Lame.Frontend.Diagnostics.Wording;

namespace Lame.Frontend.Diagnostics;

/// <summary>E01xx: text that is no token.</summary>
internal static class TokenErrors
{
    public static Diagnostic UnexpectedCharacter(SourceSpan span, Rune character) =>
        Error("E0101", span,
            $"unexpected character `{character}`" + (character.Value is > ' ' and < 127 ? "" : $" (U+{character.Value:X4})"));

    public static Diagnostic TypographicCharacter(SourceSpan span, string name, string twin) =>
        Error("E0102", span, $"`{span.Text}` (U+{(int)span.Text[0]:X4}, {name}) is not the ASCII `{twin}`",
            hint: $"write `{twin}`; text pasted from a PDF or a word processor often has such characters");

    public static Diagnostic UnclosedString(SourceSpan span, char quote) =>
        Error("E0103", span, $"this {(quote == '"' ? "string" : "character")} has no closing quote",
            hint: $"end it with `{quote}` on the same line; a line break is `\\n`");

    public static Diagnostic UnknownEscape(SourceSpan span, IEnumerable<char> known) =>
        Error("E0104", span, $"unknown escape {Quote(span.Text)}",
            hint: $"the escapes are {string.Join(' ', known.Select(letter => $"\\{letter}"))}; write `\\\\` for a backslash");

    public static Diagnostic UnclosedComment(SourceSpan opening, string closing) =>
        Error("E0105", opening, "this comment is never closed", hint: $"end it with `{closing}`");

    public static Diagnostic MalformedNumber(SourceSpan span, string? product) =>
        Error("E0106", span, $"{Quote(span.Text)} is not a number",
            hint: product is null ? null : $"to multiply, write {Quote(product)}");

    public static Diagnostic MalformedName(SourceSpan span, string rule) =>
        Error("E0107", span, $"{Quote(span.Text)} is not a valid name", hint: rule);

    public static Diagnostic IntegerTooLarge(SourceSpan span) =>
        Error("E0108", span, $"{Quote(span.Text)} does not fit in an int",
            hint: "an int lies between -2147483648 and 2147483647");
}

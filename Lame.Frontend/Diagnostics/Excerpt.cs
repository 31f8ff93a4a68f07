using System.Globalization;
using System.Text;
using Lame.Frontend.Text;

namespace Lame.Frontend.Diagnostics;

/// <summary>One source line as a terminal shows it: tabs widened, control characters replaced, and cut if it is long.</summary>
internal sealed class Excerpt
{
    private const int MaxLength = 120;
    private const int LengthBeforeFocus = 50;
    private const string Ellipsis = "...";
    private const string Tab = "    ";

    private readonly string source;
    private readonly int start;
    private readonly int end;
    private readonly string prefix;

    /// <param name="focus">What must stay visible.</param>
    public Excerpt(SourceSpan focus)
    {
        source = focus.File.Text;
        int lineStart = focus.File.StartOfLineAt(focus.Start);
        int lengthAfter = source.AsSpan(focus.Start).IndexOfAny('\r', '\n');
        int lineEnd = lengthAfter < 0 ? source.Length : focus.Start + lengthAfter;
        start = Math.Max(lineStart, Math.Min(focus.Start - LengthBeforeFocus, lineEnd - MaxLength));
        end = Math.Min(lineEnd, start + MaxLength);
        prefix = start > lineStart ? Ellipsis : "";
        Text = prefix + Printable(source[start..end]) + (end < lineEnd ? Ellipsis : "");
    }

    public string Text { get; }

    /// <summary>Keeps a user's text from moving the cursor, changing colours or reversing the line.</summary>
    public static string Printable(string text) => string.Concat(text.EnumerateRunes().Select(rune => rune.Value switch
    {
        '\t' => Tab,
        _ when Rune.GetUnicodeCategory(rune) is UnicodeCategory.Control or UnicodeCategory.Format
            or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator => "\uFFFD",
        _ => rune.ToString(),
    }));

    /// <summary>The terminal columns under the visible part of a span, at least one; or null where it is all cut away.</summary>
    public (int Start, int End)? ColumnsOf(SourceSpan span)
    {
        if (span.Start > end || span.End < start)
            return null;
        int first = ColumnOf(Math.Max(span.Start, start));
        return (first, Math.Max(first + 1, ColumnOf(Math.Min(span.End, end))));
    }

    private static int WidthOf(Rune rune) => rune.Value switch
    {
        _ when Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.EnclosingMark => 0,

        // East Asian scripts, full-width forms and emoji.
        (>= 0x1100 and <= 0x115F) or (>= 0x2E80 and <= 0xA4CF) or (>= 0xAC00 and <= 0xD7A3) or (>= 0xF900 and <= 0xFAFF)
            or (>= 0xFF00 and <= 0xFF60) or (>= 0x1F300 and <= 0x1FAFF) or (>= 0x20000 and <= 0x3FFFD) => 2,
        _ => 1,
    };

    private int ColumnOf(int offset) => prefix.Length + Printable(source[start..offset]).EnumerateRunes().Sum(WidthOf);
}

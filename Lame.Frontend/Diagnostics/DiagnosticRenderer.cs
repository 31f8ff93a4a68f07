using System.Text;

namespace Lame.Frontend.Diagnostics;

/// <summary>
/// The one place that turns diagnostics into text:
/// <code>
/// fit.lame:3:9: error[E0301]: `+` cannot be applied to a matrix and a scalar
///   |
/// 3 | print A + 1;
///   |       - ^ - scalar
///   |       |
///   |       matrix
///   = hint: to apply it to each element, write `.+`
/// </code>
/// </summary>
public sealed class DiagnosticRenderer
{
    /// <summary>How many errors, and how many warnings, one list shows.</summary>
    public const int MaxShown = 20;

    private const string Bold = "1";
    private const string Red = "1;31";
    private const string Yellow = "1;33";
    private const string Blue = "1;34";

    public bool UsesColor { get; init; }

    /// <summary>The diagnostics with an empty line between them, and a last line that counts those left out.</summary>
    public string Render(IEnumerable<Diagnostic> diagnostics)
    {
        List<string> parts = [];
        int errors = 0, warnings = 0;
        foreach (Diagnostic diagnostic in diagnostics)
        {
            if ((diagnostic.Severity == Severity.Error ? ++errors : ++warnings) <= MaxShown)
                parts.Add(Render(diagnostic));
        }

        if (errors > MaxShown)
            parts.Add($"note: only the first {MaxShown} errors are shown\n");
        if (warnings > MaxShown)
            parts.Add($"note: only the first {MaxShown} warnings are shown\n");
        return string.Join('\n', parts);
    }

    /// <summary>Whole lines, each with its newline.</summary>
    public string Render(Diagnostic diagnostic)
    {
        (string severity, string color) = diagnostic.Severity == Severity.Error ? ("error", Red) : ("warning", Yellow);
        Label primary = diagnostic.Primary;
        StringBuilder text = new();
        text.Append(Paint(Bold, $"{Excerpt.Printable(primary.Span.ToString())}: "))
            .Append(Paint(color, $"{severity}[{diagnostic.Code}]"))
            .Append(Paint(Bold, $": {Excerpt.Printable(diagnostic.Message)}")).Append('\n');

        Label[] labels = [primary, .. diagnostic.Secondary.Where(label => !label.Span.File.IsLibrary)];
        string margin = new(' ', labels.Max(label => label.Span.Position.Line).ToString().Length);
        foreach (var inFile in labels.GroupBy(label => label.Span.File))
        {
            if (inFile.Key != primary.Span.File)
                text.Append(Paint(Blue, $"{margin}--> ")).Append(Excerpt.Printable(inFile.First().Span.ToString())).Append('\n');
            text.Append(Paint(Blue, $"{margin} |")).Append('\n');
            foreach (var onLine in inFile.GroupBy(label => label.Span.Position.Line).OrderBy(line => line.Key))
            {
                Excerpt excerpt = new(onLine.First().Span);
                text.Append(Paint(Blue, $"{onLine.Key.ToString().PadLeft(margin.Length)} |"))
                    .Append($" {excerpt.Text}".TrimEnd()).Append('\n');
                foreach (string row in Underline(excerpt, onLine, primary, color))
                    text.Append(Paint(Blue, $"{margin} |")).Append(' ').Append(row).Append('\n');
            }
        }

        if (diagnostic.Hint is { } hint)
            text.Append(Paint(Blue, $"{margin} = ")).Append(Paint(Bold, "hint: ")).Append(Excerpt.Printable(hint)).Append('\n');
        return text.ToString();
    }

    /// <summary>The row of underlines, which ends in the last label's words, and then rows for the other labels' words.</summary>
    private IEnumerable<string> Underline(Excerpt excerpt, IEnumerable<Label> labels, Label primary, string primaryColor)
    {
        List<Mark> marks = [];
        foreach (Label label in labels)
        {
            bool isPrimary = ReferenceEquals(label, primary);
            if (excerpt.ColumnsOf(label.Span) is var (start, end) && marks.All(mark => end <= mark.Start || mark.End <= start))
                marks.Add(new Mark(start, end, isPrimary ? '^' : '-', label.Text, isPrimary ? primaryColor : Blue));
        }

        marks.Sort((a, b) => a.Start.CompareTo(b.Start));
        yield return Row(marks, mark => new string(mark.Stroke, mark.End - mark.Start)
            + (mark == marks[^1] && mark.Text.Length > 0 ? $" {mark.Text}" : ""));

        List<Mark> hanging = [.. marks.SkipLast(1).Where(mark => mark.Text.Length > 0)];
        if (hanging.Count > 0)
            yield return Row(hanging, _ => "|");
        for (; hanging.Count > 0; hanging.RemoveAt(hanging.Count - 1))
            yield return Row(hanging, mark => mark == hanging[^1] ? mark.Text : "|");
    }

    private string Row(List<Mark> marks, Func<Mark, string> draw)
    {
        StringBuilder row = new();
        int column = 0;
        foreach (Mark mark in marks)
        {
            string drawing = Excerpt.Printable(draw(mark));
            row.Append(' ', mark.Start - column).Append(Paint(mark.Color, drawing));
            column = mark.Start + drawing.Length;
        }

        return row.ToString();
    }

    private string Paint(string color, string text) => UsesColor ? $"\e[{color}m{text}\e[0m" : text;

    private sealed record Mark(int Start, int End, char Stroke, string Text, string Color);
}

namespace Lame.Frontend.Text;

/// <summary>The decoded text of one source file.</summary>
/// <param name="path">The name that messages show.</param>
/// <param name="text">The text, with any mix of LF, CRLF and CR.</param>
public sealed class SourceFile(string path, string text)
{
    private int[]? lineStarts;
    private int[]? secondHalves;

    public string Path { get; } = path;

    public string Text { get; } = text;

    /// <summary>Whether the file ships inside the compiler. Its run-time errors are reported at the user's call.</summary>
    public bool IsLibrary { get; init; }

    private int[] LineStarts => lineStarts ??= FindLineStarts(Text);

    /// <summary>Where each character beyond U+FFFF has the second of its two units.</summary>
    private int[] SecondHalves => secondHalves ??= !Text.AsSpan().ContainsAnyInRange('\uDC00', '\uDFFF')
        ? []
        : [.. Enumerable.Range(0, Text.Length).Where(offset => char.IsLowSurrogate(Text[offset]))];

    /// <summary>Columns count characters.</summary>
    public SourcePosition PositionOf(int offset)
    {
        int line = CountBelow(LineStarts, offset + 1), start = LineStarts[line - 1];
        return new SourcePosition(line, offset - start + 1 - CountBelow(SecondHalves, offset) + CountBelow(SecondHalves, start));
    }

    public int StartOfLineAt(int offset) => LineStarts[CountBelow(LineStarts, offset + 1) - 1];

    private static int CountBelow(int[] ascending, int bound) =>
        Array.BinarySearch(ascending, bound) is var found && found >= 0 ? found : ~found;

    private static int[] FindLineStarts(string text)
    {
        List<int> starts = [0];
        for (int i = 0; i < text.Length; i++)
        {
            bool opensCrLf = text[i] == '\r' && i + 1 < text.Length && text[i + 1] == '\n';
            if (text[i] is '\n' or '\r' && !opensCrLf)
                starts.Add(i + 1);
        }

        return [.. starts];
    }
}

namespace Lame.Frontend.Text;

/// <summary>The decoded text of one source file.</summary>
/// <param name="path">The name that messages show.</param>
/// <param name="text">The text, with any mix of LF, CRLF and CR.</param>
public sealed class SourceFile(string path, string text)
{
    private int[]? lineStarts;

    public string Path { get; } = path;

    public string Text { get; } = text;

    /// <summary>Whether the file ships inside the compiler. Its run-time errors are reported at the user's call.</summary>
    public bool IsLibrary { get; init; }

    private int[] LineStarts => lineStarts ??= FindLineStarts(Text);

    public SourcePosition PositionOf(int offset)
    {
        int found = Array.BinarySearch(LineStarts, offset);
        int line = found >= 0 ? found : ~found - 1;
        return new SourcePosition(line + 1, offset - LineStarts[line] + 1);
    }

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

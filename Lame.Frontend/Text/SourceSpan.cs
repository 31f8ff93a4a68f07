namespace Lame.Frontend.Text;

/// <summary>A line and a column, both counted from 1.</summary>
public readonly record struct SourcePosition(int Line, int Column);

/// <summary>A run of characters in a file.</summary>
public readonly record struct SourceSpan(SourceFile File, int Start, int Length)
{
    public int End => Start + Length;

    public SourcePosition Position => File.PositionOf(Start);

    /// <summary>The <c>file:line:column</c> that opens a message.</summary>
    public override string ToString() => $"{File.Path}:{Position.Line}:{Position.Column}";
}

namespace Lame.Frontend.Text;

/// <summary>A line and a column, both counted from 1.</summary>
public readonly record struct SourcePosition(int Line, int Column);

/// <summary>A run of characters in a file.</summary>
public readonly record struct SourceSpan(SourceFile File, int Start, int Length)
{
    public int End => Start + Length;

    public SourcePosition Position => File.PositionOf(Start);

    public string Text => File.Text.Substring(Start, Length);

    /// <summary>The empty span just after this one.</summary>
    public SourceSpan After => new(File, End, 0);

    /// <summary>From the start of this span to the end of a later one; just this span if that lies in another file.</summary>
    public SourceSpan To(SourceSpan last) => last.File == File && last.End > End ? this with { Length = last.End - Start } : this;

    /// <summary>The <c>file:line:column</c> that opens a message.</summary>
    public override string ToString() => $"{File.Path}:{Position.Line}:{Position.Column}";
}

using Lame.Frontend.Text;

namespace Lame.Frontend.Diagnostics;

public enum Severity
{
    Warning,
    Error,
}

/// <summary>A span to underline, with the words that go beside it.</summary>
public sealed record Label(SourceSpan Span, string Text = "");

/// <summary>One message about a program, as data.</summary>
public sealed record Diagnostic(Severity Severity, string Code, string Message, Label Primary)
{
    public ImmutableArray<Label> Secondary { get; init; } = [];

    public string? Hint { get; init; }
}

using Lame.Frontend.Diagnostics;
using Lame.Frontend.Text;

namespace Lame.Codegen;

/// <summary>One line of <c>--explain</c>.</summary>
public sealed record Remark(SourceSpan Span, string Text);

/// <param name="Output">Empty where <paramref name="Diagnostics"/> holds an error.</param>
/// <param name="Remarks">In source order.</param>
/// <param name="UsesBlas">Whether the program can reach OpenBLAS, so that a static link must include it.</param>
public sealed record CodegenResult(
    ReadOnlyMemory<byte> Output, ImmutableArray<Diagnostic> Diagnostics, ImmutableArray<Remark> Remarks, bool UsesBlas)
{
    /// <summary>A library's C header. Empty for a program.</summary>
    public string Header { get; init; } = "";
}

using Lame.Codegen.Ir;
using Lame.Frontend.Text;

namespace Lame.Codegen;

/// <summary>Collects the lines of <c>--explain</c>.</summary>
internal sealed class Remarks
{
    private readonly List<Remark> remarks = [];

    public ImmutableArray<Remark> InSourceOrder() =>
        [.. remarks.Distinct().OrderBy(remark => remark.Span.File.Path, StringComparer.Ordinal).ThenBy(remark => remark.Span.Start)];

    /// <summary>The library's own workings are left out.</summary>
    public void Add(SourceSpan span, string text)
    {
        if (!span.File.IsLibrary)
            remarks.Add(new Remark(span with { Length = 0 }, text));
    }

    /// <summary>A matrix as its author would know it: by its variable, or else by its source text.</summary>
    public static string NameOf(Value value) => value.Name ?? value.Definition switch
    {
        { Op: Op.Transpose, Operands: [var matrix] } => $"{NameOf(matrix)}'",
        { Op: Op.Constant } or null => "a matrix",
        { Op: Op.Fused or Op.Product, Span: var span } => $"({Abridged(span)})",
        { Span: var span } => Abridged(span),
    };

    private static string Abridged(SourceSpan span)
    {
        const int MaxLength = 40;
        string text = (span with { Length = Math.Min(span.Length, MaxLength) }).Text.ReplaceLineEndings(" ");
        return span.Length > MaxLength ? text + "..." : text;
    }
}

using Lame.Codegen.Ir;
using Lame.Frontend.Text;
using Lame.Frontend.Typed;

namespace Lame.Codegen;

/// <summary>Collects the lines of <c>--explain</c>.</summary>
internal sealed class Remarks
{
    private const int MaxQuoted = 40;

    private readonly List<Remark> remarks = [];

    public ImmutableArray<Remark> InSourceOrder() =>
        [.. remarks.Distinct().OrderBy(remark =>
            remark.Span.File.Path, StringComparer.Ordinal).ThenBy(remark => remark.Span.Start)];

    /// <summary>The library's own workings are left out.</summary>
    public void Add(SourceSpan span, string text)
    {
        if (!span.File.IsLibrary)
            remarks.Add(new Remark(span with { Length = 0 }, text));
    }

    /// <summary>A matrix as its author would know it: by its variable, or else by the top of its formula.</summary>
    public static string NameOf(Value value) => NameOf(value, depth: 2);

    private static string NameOf(Value value, int depth) => value.Name ?? value.Definition switch
    {
        { Op: Op.Transpose, Operands: [var matrix] } => $"{NameOf(matrix, depth)}'",
        { Op: Op.Cached, Regions: [{ Yielded: [var kept] }] } => NameOf(kept, depth),
        { Op: Op.Scalar scalar } => $"{scalar.Value}",
        { Op: Op.Constant or Op.Simple } or null => "...",
        { Op: Op.Map or Op.Product } when depth == 0 => "(...)",
        { Op: Op.Product product, Operands: var operands } =>
            $"({string.Join(" * ", product.LinksIn(operands).Select(link => NameOf(link, depth - 1)))})",
        { Op: Op.Map { Formula: Formula.Apply node }, Operands: [_, _, var left, var right] } when SignOf(node) is { } sign =>
            $"({NameOf(left, depth - 1)} {sign} {NameOf(right, depth - 1)})",
        { Span: var span } => span.Length is > 2 and <= MaxQuoted ? span.Text.ReplaceLineEndings(" ") : "(...)",
    };

    private static string? SignOf(Formula.Apply node) => node.Size > 1 ? null : node.Operator switch
    {
        NumericOperator.Add => "+",
        NumericOperator.Subtract => "-",
        NumericOperator.Multiply => ".*",
        NumericOperator.Divide => "./",
        _ => null,
    };
}

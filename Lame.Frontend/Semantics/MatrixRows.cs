using Lame.Frontend.Diagnostics;
using Lame.Frontend.Syntax;
using Lame.Frontend.Text;

namespace Lame.Frontend.Semantics;

/// <summary>The rule that every language has for its matrix literals.</summary>
internal static class MatrixRows
{
    /// <summary>Reports the first row whose length differs from the first's.</summary>
    public static void RequireEqualLengths(IEnumerable<ImmutableArray<ExpressionSyntax>> rows, DiagnosticBag diagnostics)
    {
        ImmutableArray<ExpressionSyntax> first = default;
        foreach (var row in rows)
        {
            if (first.IsDefault)
            {
                first = row;
            }
            else if (row.Length != first.Length)
            {
                diagnostics.Add(TypeErrors.RaggedRows(SpanOf(row), row.Length, SpanOf(first), first.Length));
                return;
            }
        }
    }

    private static SourceSpan SpanOf(ImmutableArray<ExpressionSyntax> row) => row[0].Span.To(row[^1].Span);
}

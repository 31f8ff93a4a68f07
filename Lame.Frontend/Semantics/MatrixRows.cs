using Lame.Frontend.Diagnostics;
using Lame.Frontend.Syntax;
using Lame.Frontend.Text;
using Lame.Frontend.Typed;

namespace Lame.Frontend.Semantics;

/// <summary>The rule that every language has for its matrix literals.</summary>
internal static class MatrixRows
{
    /// <summary>A literal whose elements are all scalars.</summary>
    public static MatrixLiteral Check(
        MatrixSyntax syntax, Func<ExpressionSyntax, Expression> checkElement, DiagnosticBag diagnostics)
    {
        RequireEqualLengths(syntax.Rows, diagnostics);
        return new MatrixLiteral([.. syntax.Rows.Select(row => ImmutableArray.CreateRange(row, checkElement))], syntax.Span);
    }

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

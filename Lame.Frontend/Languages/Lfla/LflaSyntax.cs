using Lame.Frontend.Syntax;
using Lame.Frontend.Text;

namespace Lame.Frontend.Languages.Lfla;

/// <summary><c>{a, b}</c>.</summary>
internal sealed record ArraySyntax(ImmutableArray<ExpressionSyntax> Items, SourceSpan Span) : ExpressionSyntax(Span);

/// <summary><c>[[a, b]]</c>.</summary>
internal sealed record LieBracketSyntax(ExpressionSyntax Left, ExpressionSyntax Right, SourceSpan Span) : ExpressionSyntax(Span);

/// <summary><c>space&lt;a, b&gt;</c>.</summary>
internal sealed record InnerProductSyntax(ExpressionSyntax Space, ExpressionSyntax Left, ExpressionSyntax Right, SourceSpan Span)
    : ExpressionSyntax(Span);

/// <summary><c>condition ? a : b</c>.</summary>
internal sealed record ChoiceSyntax(ExpressionSyntax Condition, ExpressionSyntax WhenTrue, ExpressionSyntax WhenFalse)
    : ExpressionSyntax(Condition.Span.To(WhenFalse.Span));

/// <summary>A variable or a parameter.</summary>
/// <param name="Length">The <c>n</c> of <c>var a[n]</c>.</param>
internal sealed record DeclaratorSyntax(LflaType Type, Token Name, ExpressionSyntax? Length, ExpressionSyntax? Value = null);

internal sealed record DeclarationSyntax(ImmutableArray<DeclaratorSyntax> Declarators, SourceSpan Span) : StatementSyntax(Span);

internal sealed record PrintSyntax(ExpressionSyntax? Value, SourceSpan Span) : StatementSyntax(Span);

/// <param name="Declares">Whether <c>var</c> stands before the counter.</param>
internal sealed record RangeForSyntax(
    bool Declares, Token Counter, ExpressionSyntax From, ExpressionSyntax To, StatementSyntax Body, SourceSpan Span)
    : StatementSyntax(Span);

/// <param name="ReturnsValue">Whether any <c>return</c> in it has an expression.</param>
internal sealed record FunctionSyntax(
    Token Name, ImmutableArray<DeclaratorSyntax> Parameters, BlockSyntax Body, bool ReturnsValue) : StatementSyntax(Name.Span);

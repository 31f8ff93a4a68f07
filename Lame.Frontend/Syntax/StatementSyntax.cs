using Lame.Frontend.Text;

namespace Lame.Frontend.Syntax;

/// <summary>The forms that several languages have. A language adds its own beside its parser.</summary>
/// <param name="Span">Text that begins where the statement does.</param>
internal abstract record StatementSyntax(SourceSpan Span);

/// <summary>A statement that could not be parsed, and has a diagnostic.</summary>
internal sealed record ErrorStatementSyntax(SourceSpan Span) : StatementSyntax(Span);

/// <summary>Also a lone <c>;</c>.</summary>
internal sealed record BlockSyntax(ImmutableArray<StatementSyntax> Statements, SourceSpan Span) : StatementSyntax(Span)
{
    public SourceSpan ClosingBrace => new(Span.File, Span.End - 1, 1);
}

internal sealed record ExpressionStatementSyntax(ExpressionSyntax Expression) : StatementSyntax(Expression.Span);

internal sealed record IfSyntax(ExpressionSyntax Condition, StatementSyntax Then, StatementSyntax? Else, SourceSpan Span)
    : StatementSyntax(Span);

internal sealed record WhileSyntax(ExpressionSyntax Condition, StatementSyntax Body, SourceSpan Span) : StatementSyntax(Span);

/// <summary>C's <c>for</c>.</summary>
internal sealed record ForSyntax(
    StatementSyntax? Start, ExpressionSyntax? Condition, StatementSyntax? Step, StatementSyntax Body, SourceSpan Span)
    : StatementSyntax(Span);

/// <summary><c>break</c> or <c>continue</c>.</summary>
internal sealed record JumpSyntax(Token Word) : StatementSyntax(Word.Span);

internal sealed record ReturnSyntax(ExpressionSyntax? Value, SourceSpan Span) : StatementSyntax(Span);

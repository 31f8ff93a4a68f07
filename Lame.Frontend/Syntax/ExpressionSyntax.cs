using System.Globalization;
using Lame.Frontend.Text;

namespace Lame.Frontend.Syntax;

/// <summary>The forms that several languages have. A language adds its own beside its parser.</summary>
/// <param name="Span">All of its text.</param>
internal abstract record ExpressionSyntax(SourceSpan Span);

/// <summary>Text that could not be parsed, and has a diagnostic.</summary>
internal sealed record ErrorSyntax(SourceSpan Span) : ExpressionSyntax(Span);

internal sealed record NumberSyntax(string Text, SourceSpan Span) : ExpressionSyntax(Span)
{
    /// <summary>Whether it has neither a point nor an exponent.</summary>
    public bool IsDigits => Text.All(char.IsAsciiDigit);

    /// <summary>The value of a decimal number.</summary>
    public double Value => double.Parse(Text, CultureInfo.InvariantCulture);
}

internal sealed record StringSyntax(string Value, SourceSpan Span) : ExpressionSyntax(Span);

internal sealed record BooleanSyntax(bool Value, SourceSpan Span) : ExpressionSyntax(Span);

internal sealed record NameSyntax(string Name, SourceSpan Span) : ExpressionSyntax(Span);

internal sealed record ParenthesizedSyntax(ExpressionSyntax Inner, SourceSpan Span) : ExpressionSyntax(Span);

internal sealed record PrefixSyntax(Token Operator, ExpressionSyntax Operand) : ExpressionSyntax(Operator.Span.To(Operand.Span));

internal sealed record PostfixSyntax(ExpressionSyntax Operand, Token Operator) : ExpressionSyntax(Operand.Span.To(Operator.Span));

/// <summary>Also an assignment, in a language where that is an operator.</summary>
internal sealed record BinarySyntax(ExpressionSyntax Left, Token Operator, ExpressionSyntax Right)
    : ExpressionSyntax(Left.Span.To(Right.Span));

internal sealed record CallSyntax(Token Name, ImmutableArray<ExpressionSyntax> Arguments, SourceSpan Span)
    : ExpressionSyntax(Span);

internal sealed record IndexSyntax(ExpressionSyntax Target, ImmutableArray<ExpressionSyntax> Indices, SourceSpan Span)
    : ExpressionSyntax(Span);

/// <param name="Rows">None is empty.</param>
internal sealed record MatrixSyntax(ImmutableArray<ImmutableArray<ExpressionSyntax>> Rows, SourceSpan Span)
    : ExpressionSyntax(Span);

/// <summary>A literal with no row separator, in a language whose vectors are not matrices.</summary>
internal sealed record VectorSyntax(ImmutableArray<ExpressionSyntax> Elements, SourceSpan Span) : ExpressionSyntax(Span);

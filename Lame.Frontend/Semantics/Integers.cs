using System.Globalization;
using Lame.Frontend.Diagnostics;
using Lame.Frontend.Syntax;
using Lame.Frontend.Typed;

namespace Lame.Frontend.Semantics;

/// <summary>The literals of the languages that have 32-bit integers.</summary>
internal static class Integers
{
    /// <summary>Decimal digits are an integer, and any other number is a scalar.</summary>
    /// <param name="isNegated">Whether to take in a minus sign, without which -2147483648 could not be written.</param>
    public static Expression Literal(NumberSyntax number, bool isNegated, DiagnosticBag diagnostics) =>
        !number.IsDigits ? new ScalarLiteral(isNegated ? -number.Value : number.Value, number.Span)
        : int.TryParse(isNegated ? "-" + number.Text : number.Text, CultureInfo.InvariantCulture, out int value)
            ? new IntegerLiteral(value, number.Span)
            : diagnostics.Refuse(TokenErrors.IntegerTooLarge(number.Span));
}

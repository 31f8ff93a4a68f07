using System.Globalization;
using Lame.Frontend.Semantics;
using Lame.Frontend.Syntax;
using Lame.Frontend.Text;
using Lame.Frontend.Typed;
using static Lame.Frontend.Languages.Lfla.LflaType;

namespace Lame.Frontend.Languages.Lfla;

/// <summary>What each binary operator means for each pair of types, and what to write where it means nothing.</summary>
internal readonly struct LflaOperators(LflaLibrary support)
{
    /// <summary>A boolean as 1 or 0.</summary>
    public static LflaValue Truth(Expression boolean) => new(Build.Convert(boolean, DataType.Scalar), Var);

    public static string? Hint(string symbol, LflaType a, LflaType b, ExpressionSyntax right) => symbol switch
    {
        _ when a.HasElements && right is BinarySyntax { Operator.Text: "@" } =>
            "`@` binds tighter; put parentheses around its left side",
        "+" or "-" or "*" or "/" when (a == Var && b.HasElements) || (a.HasElements && b == Var) =>
            $"to apply it to each element, write `{symbol}.`",
        "*" when a == Matrix && b == Vector => "to apply a matrix to a vector, write `m & v`",
        "*" when a == Vector && b == Vector => "write `u *. v` for each element, or `space<u, v>` for an inner product",
        "@" => "a vector goes on its left, and a vecspace or an affspace on its right",
        "&" => "a matrix goes on its left, and a vector on its right",
        _ when Build.RelationOf(symbol) is not null => "only two vars can be compared, or two vectors by their dimensions",
        _ => null,
    };

    /// <summary>Null where the operator does not take these types.</summary>
    public LflaValue? Apply(string symbol, SourceSpan span, LflaValue first, LflaValue second)
    {
        (Expression left, LflaType a) = support.AsOperand(first);
        (Expression right, LflaType b) = symbol == "@" ? second : support.AsOperand(second);
        Relation? relation = Build.RelationOf(symbol);
        if (a == Error || b == Error)
            return new LflaValue(new ErrorExpression(span), relation is not null || symbol is "&&" or "||" or "@" ? Var : Error);
        if (relation is not null && a == b && a == Var)
            return Truth(new Comparison(relation.Value, left, right, span));
        if (relation is not null && a == b && a == Vector)
            return Truth(new Comparison(relation.Value, Build.Rows(left, span), Build.Rows(right, span), span));

        bool areVars = a == Var && b == Var, areAlike = a == b && a.HasElements;
        return symbol switch
        {
            "&&" when areVars => Truth(Build.And(Build.IsNonZero(left), Build.IsNonZero(right), span)),
            "||" when areVars => Truth(Build.Or(Build.IsNonZero(left), Build.IsNonZero(right), span)),
            "+" or "-" or "*" or "/" or "%" when areVars => EachElement(right),
            "+" or "-" when areAlike => EachElement(right),
            "+" when a == Vecspace && b == Vecspace => support.Call("sum_of_spaces", Vecspace, span, left, right),
            "*" when a == Matrix && b == Matrix => new(new MatrixProduct(left, right, span), Matrix),
            "/" when a == Matrix && b == Matrix => new(
                new MatrixProduct(left, new IntrinsicCall(Intrinsic.Inverse, [right], DataType.Matrix, span), span), Matrix),
            "&" when a == Matrix && b == Vector => new(new MatrixProduct(left, right, span), Vector),
            "@" when a == Vector && b == Vecspace => support.Call("is_in_space", Var, span, left, right),
            "@" when a == Vector && (b == Affspace || b == Solution) => support.Call("is_in_affspace", Var, span, left, right),
            [_, '.'] when areVars => EachElement(WithLeadingPoint(right, span.End)),
            [_, '.'] when areAlike || (a == Var && b.HasElements) || (a.HasElements && b == Var) => EachElement(right),
            _ => (LflaValue?)null,
        };

        LflaValue EachElement(Expression other) => new(
            new Arithmetic(Build.ArithmeticOf(symbol[..1])!.Value, [left, other], span) { NeedsEqualShapes = areAlike },
            a == Var ? b : a);
    }

    /// <summary>Between two vars no dotted operator is needed, so in <c>x*.5</c> the point belongs to the number.</summary>
    private static Expression WithLeadingPoint(Expression operand, int afterPoint) => operand switch
    {
        ScalarLiteral { Span: var span } when span.Start == afterPoint && span.Text is var digits
            && char.IsAsciiDigit(digits[0]) && !digits.Contains('.', StringComparison.Ordinal) =>
            new ScalarLiteral(double.Parse("." + digits, CultureInfo.InvariantCulture), span),
        Arithmetic { Operands: [var left, var right] } product =>
            product with { Operands = [WithLeadingPoint(left, afterPoint), right] },
        _ => operand,
    };
}

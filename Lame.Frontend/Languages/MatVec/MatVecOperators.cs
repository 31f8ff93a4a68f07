using Lame.Frontend.Semantics;
using Lame.Frontend.Text;
using Lame.Frontend.Typed;
using static Lame.Frontend.Languages.MatVec.MatVecType;

namespace Lame.Frontend.Languages.MatVec;

/// <summary>What each binary operator means for each pair of types, and what to write where it means nothing.</summary>
internal static class MatVecOperators
{
    /// <summary>Null where the operator does not take these types.</summary>
    public static MatVecValue? Apply(string symbol, SourceSpan span, MatVecValue first, MatVecValue second)
    {
        (MatVecType a, MatVecType b) = (first.Type, second.Type);
        bool areInts = a == Int && b == Int, areNumbers = a.IsNumber && b.IsNumber;
        (Expression left, Expression right) = areInts ? (first.Expression, second.Expression) : (Widen(first), Widen(second));
        if (Build.RelationOf(symbol) is { } relation)
        {
            if (!areNumbers && !(symbol is "==" or "!=" && a == b && a != Quoted))
                return null;
            return new MatVecValue(new Comparison(relation, left, right, span), Truth);
        }

        return symbol switch
        {
            _ when areNumbers => EachElement(areInts ? Int : Float),
            "+" or "-" when a == b && a.HasElements => EachElement(a),
            "*" or "/" when a.HasElements && b.IsNumber => EachElement(a),
            "*" when a.IsNumber && b.HasElements => EachElement(b),
            "*" when a == Matrix && b.HasElements => new(new MatrixProduct(left, right, span), b),
            "*" when a == Vector && b == Matrix =>
                new(Build.Transpose(new MatrixProduct(Build.Transpose(left, span), right, span), span), Vector),
            "*" when a == Vector && b == Vector =>
                new(new IntrinsicCall(Intrinsic.Dot, [left, right], DataType.Scalar, span), Float),
            _ => (MatVecValue?)null,
        };

        MatVecValue EachElement(MatVecType type) => new(
            new Arithmetic(Build.ArithmeticOf(symbol)!.Value, [left, right], span) { NeedsEqualShapes = a == b && a.HasElements },
            type);
    }

    public static string? Hint(string symbol, MatVecType a, MatVecType b) => symbol switch
    {
        _ when Build.RelationOf(symbol) is not null && (a == Truth || b == Truth) =>
            "comparisons do not chain; put one `if` inside another",
        "+" or "-" when a.HasElements || b.HasElements => $"`{symbol}` takes two numbers, two vectors or two matrices",
        "/" when b.HasElements => "only a number can divide",
        _ => null,
    };

    public static Expression Widen(MatVecValue value) =>
        value.Type == Int ? Build.Convert(value.Expression, DataType.Scalar) : value.Expression;
}

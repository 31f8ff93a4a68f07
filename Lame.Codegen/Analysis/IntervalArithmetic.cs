using Lame.Codegen.Ir;
using Lame.Frontend.Typed;

namespace Lame.Codegen.Analysis;

/// <summary>The simple operations on intervals.</summary>
internal static class IntervalArithmetic
{
    public static Interval Unknown(DataType type) =>
        type == DataType.Boolean ? Interval.Either : type == DataType.Integer ? Interval.AnyInteger : Interval.Anything;

    public static Interval Evaluate(Op.Simple op, DataType type, Interval[] operands)
    {
        var (a, b) = (operands[0], operands[^1]);
        return op switch
        {
            Op.Arithmetic arithmetic when type == DataType.Integer => OnIntegers(arithmetic.Operator, a, b),
            Op.Arithmetic arithmetic => OnScalars(arithmetic.Operator, a, b),
            Op.Compare compare => Interval.Of(Decide(compare.Relation, a, b)),
            Op.Not => new(1 - a.High, 1 - a.Low),
            Op.And => new(Math.Min(a.Low, b.Low), Math.Min(a.High, b.High)),
            Op.Or => new(Math.Max(a.Low, b.Low), Math.Max(a.High, b.High)),
            Op.Select => a.Constant switch { 1 => operands[1], 0 => b, _ => operands[1].Join(b) },
            Op.ToScalar => a.Meet(Interval.ExactIntegers),
            Op.ToInteger => a.IsBounded ? Interval.Integers(Math.Truncate(a.Low), Math.Truncate(a.High)) : Interval.AnyInteger,
            Op.IsWhole => Interval.Of(a.FitsInteger ? true : null),
            Op.Below => Interval.Of(a.Low >= 0 && a.High < b.Low ? true : a.High < 0 || a.Low >= b.High ? false : null),
            Op.Broadcast => a.Constant == 1 || b.Low > 1 ? b : b.Constant == 1 || a.Low > 1 ? a : a.Join(b),
            _ => Unknown(type),
        };
    }

    /// <summary>What is known of the left operand where the relation holds.</summary>
    public static Interval Refine(Interval left, Relation relation, Interval right)
    {
        if (!right.IsBounded)
            return left;
        bool isStrict = left.IsWhole && relation is Relation.Less or Relation.Greater && right.Magnitude <= Builder.ExactLimit;
        return relation switch
        {
            Relation.Less or Relation.LessOrEqual => left.Meet(left.Low, isStrict ? Math.Ceiling(right.High) - 1 : right.High),
            Relation.Greater or Relation.GreaterOrEqual => left.Meet(isStrict ? Math.Floor(right.Low) + 1 : right.Low, left.High),
            Relation.Equal => (left with { IsWhole = left.IsWhole || right.IsWhole }).Meet(right.Low, right.High),
            _ when left.FitsInteger && right.Constant == left.Low => left.Meet(left.Low + 1, left.High),
            _ => left,
        };
    }

    private static bool? Decide(Relation relation, Interval a, Interval b) => relation switch
    {
        _ when !a.IsBounded || !b.IsBounded => null,
        Relation.Less => a.High < b.Low ? true : a.Low >= b.High ? false : null,
        Relation.LessOrEqual => a.High <= b.Low ? true : a.Low > b.High ? false : null,
        Relation.Equal =>
            a.High < b.Low || b.High < a.Low ? false : a.Constant is not null && a.Constant == b.Constant ? true : null,
        _ => !Decide(relation.Negated(), a, b),
    };

    private static Interval OnIntegers(NumericOperator @operator, Interval a, Interval b)
    {
        var result = OnScalars(@operator, a, b);
        return @operator == NumericOperator.Divide && !result.IsBounded ? Interval.Integers(-a.Magnitude, a.Magnitude)
            : result.IsBounded ? Interval.Integers(Math.Floor(result.Low), Math.Ceiling(result.High))
            : Interval.AnyInteger;
    }

    private static Interval OnScalars(NumericOperator @operator, Interval a, Interval b)
    {
        if (!a.IsBounded || !b.IsBounded)
            return Interval.Anything;
        bool isWhole = a.IsWhole && b.IsWhole;
        bool hasSign = a.Low < 0 || b.Low < 0 || a.MayBeNegativeZero || b.MayBeNegativeZero;
        return @operator switch
        {
            NumericOperator.Negate => Interval.Scalars(-a.High, -a.Low, isWhole, true),
            NumericOperator.Abs => Interval.Scalars(Math.Max(0, Math.Max(a.Low, -a.High)), a.Magnitude, isWhole, false),
            NumericOperator.Floor => Interval.Scalars(Math.Floor(a.Low), Math.Floor(a.High), true, a.MayBeNegativeZero),
            NumericOperator.Ceil or NumericOperator.Trunc or NumericOperator.Round =>
                Interval.Scalars(Math.Floor(a.Low), Math.Ceiling(a.High), true, hasSign),
            NumericOperator.Sqrt => Interval.Scalars(Math.Sqrt(a.Low), Math.Sqrt(a.High), false, hasSign),
            NumericOperator.Add =>
                Interval.Scalars(a.Low + b.Low, a.High + b.High, isWhole, a.MayBeNegativeZero && b.MayBeNegativeZero),
            NumericOperator.Subtract =>
                Interval.Scalars(a.Low - b.High, a.High - b.Low, isWhole, a.MayBeNegativeZero && b.HasZero),
            NumericOperator.Multiply => Corners((x, y) => x * y, isWhole),
            NumericOperator.Divide when !b.HasZero => Corners((x, y) => x / y, false),
            NumericOperator.Remainder or NumericOperator.Modulo when !b.HasZero => Remainders(@operator, a, b),
            NumericOperator.Min or NumericOperator.Max => Extreme(@operator == NumericOperator.Min ? Math.Min : Math.Max),
            _ => Interval.Anything,
        };

        Interval Extreme(Func<double, double, double> pick) =>
            Interval.Scalars(pick(a.Low, b.Low), pick(a.High, b.High), isWhole, a.MayBeNegativeZero || b.MayBeNegativeZero);

        Interval Corners(Func<double, double, double> function, bool givesWhole)
        {
            double[] corners =
                [function(a.Low, b.Low), function(a.Low, b.High), function(a.High, b.Low), function(a.High, b.High)];
            return Interval.Scalars(corners.Min(), corners.Max(), givesWhole, hasSign);
        }
    }

    private static Interval Remainders(NumericOperator @operator, Interval a, Interval b)
    {
        bool isWhole = a.IsWhole && b.IsWhole;
        double most = isWhole && b.FitsInteger ? b.Magnitude - 1 : b.Magnitude;
        var sign = @operator == NumericOperator.Modulo ? b : a;
        return Interval.Scalars(sign.Low < 0 ? -most : 0, sign.High > 0 ? most : 0, isWhole, a.Low < 0 || a.MayBeNegativeZero);
    }
}

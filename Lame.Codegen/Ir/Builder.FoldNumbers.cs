using Lame.Frontend.Typed;

namespace Lame.Codegen.Ir;

// Exact identities on booleans, integers and scalars. Each method gives null where none applies.
internal sealed partial class Builder
{
    /// <summary>Up to here every whole number is a scalar.</summary>
    public const long ExactLimit = 1L << 53;

    private Value? FoldSimple(Op op, Value[] operands) => (op, operands) switch
    {
        (Op.Arithmetic arithmetic, _) when operands[0].Type == DataType.Integer =>
            FoldInteger(arithmetic.Operator, operands[0], operands[^1]),
        (Op.Arithmetic arithmetic, [{ AsScalar: { } a }, ..]) when operands[^1].AsScalar is { } b =>
            FoldScalar(arithmetic.Operator, a, b),
        (Op.Compare compare, [var left, var right]) => FoldCompare(compare.Relation, left, right),
        (Op.Not, [{ AsBoolean: { } truth }]) => Boolean(!truth),
        (Op.Not, [{ Definition: { Op: Op.Not, Operands: [var inner] } }]) => inner,
        (Op.And or Op.Or, [var left, var right]) when left == right => left,
        (Op.And or Op.Or, [{ AsBoolean: { } truth } left, var right]) => truth == op is Op.And ? right : left,
        (Op.And or Op.Or, [var left, { AsBoolean: { } truth } right]) => truth == op is Op.And ? left : right,
        (Op.Select, [{ AsBoolean: { } truth }, var first, var second]) => truth ? first : second,
        (Op.Select, [_, var first, var second]) when first == second => first,
        (Op.ToScalar, [{ AsInteger: { } integer }]) => Scalar(integer),
        (Op.ToInteger, [{ AsScalar: { } scalar }]) => Integer((long)scalar),
        (Op.ToInteger, [{ Definition: { Op: Op.ToScalar, Operands: [var integer] } }]) => integer,
        (Op.IsWhole, [{ AsScalar: { } scalar }]) => Boolean((long)scalar == scalar),
        (Op.IsWhole, [{ Op: Op.ToScalar }]) => Boolean(true),
        (Op.Below, [{ AsInteger: { } index }, { AsInteger: { } limit }]) => Boolean(index >= 0 && index < limit),
        (Op.Below, [{ AsInteger: < 0 }, _] or [_, { AsInteger: 0 }]) => Boolean(false),
        (Op.Below, [var index, var limit]) when index == limit => Boolean(false),
        (Op.Saturate, [{ AsInteger: { } integer }]) => Integer(Math.Clamp(integer, -ExactLimit, ExactLimit)),
        (Op.Broadcast, [var left, var right]) when left == right || right.AsInteger == 1 => left,
        (Op.Broadcast, [var left, var right]) when left.AsInteger == 1 || right.IsConstant => right,
        (Op.Broadcast, [{ IsConstant: true } left, _]) => left,
        (Op.Broadcast, [var left, var right]) when Absorbs(left, right) => left,
        (Op.Broadcast, [var left, var right]) when Absorbs(right, left) => right,
        _ => null,
    };

    private static bool Absorbs(Value whole, Value part) => whole.Op is Op.Broadcast && whole.Operands.Contains(part);

    private Value? FoldInteger(NumericOperator @operator, Value left, Value right) =>
        (@operator, left.AsInteger, right.AsInteger) switch
        {
            (NumericOperator.Negate, { } a, _) => Integer(-a),
            (NumericOperator.Abs, >= 0, _) => left,
            (NumericOperator.Add, { } a, { } b) => Integer(a + b),
            (NumericOperator.Multiply, { } a, { } b) => Integer(a * b),
            (NumericOperator.Divide, { } a and not long.MinValue, { } b and not 0) => Integer(a / b),
            (NumericOperator.Remainder, { } a and not long.MinValue, { } b and not 0) => Integer(a % b),
            (NumericOperator.Min, { } a, { } b) => Integer(Math.Min(a, b)),
            (NumericOperator.Max, { } a, { } b) => Integer(Math.Max(a, b)),
            (NumericOperator.Min or NumericOperator.Max, _, _) when left == right => left,
            (NumericOperator.Add or NumericOperator.Multiply, not null, null) => Apply(@operator, right, left),
            (NumericOperator.Add, _, 0) or (NumericOperator.Multiply or NumericOperator.Divide, _, 1) => left,
            (NumericOperator.Multiply, _, 0) => right,
            (NumericOperator.Add, _, { } b) when left.AsOffset is (var start, not 0 and var a) => Plus(start, a + b),
            (NumericOperator.Subtract, _, { } b) => Plus(left, -b),
            (NumericOperator.Subtract, _, _) when left.AsOffset.Start == right.AsOffset.Start =>
                Integer(left.AsOffset.Offset - right.AsOffset.Offset),
            _ => null,
        };

    private Value? FoldScalar(NumericOperator @operator, double a, double b) => @operator switch
    {
        NumericOperator.Negate => Scalar(-a),
        NumericOperator.Abs => Scalar(Math.Abs(a)),
        NumericOperator.Floor => Scalar(Math.Floor(a)),
        NumericOperator.Ceil => Scalar(Math.Ceiling(a)),
        NumericOperator.Sqrt => Scalar(Math.Sqrt(a)),
        NumericOperator.Add => Scalar(a + b),
        NumericOperator.Subtract => Scalar(a - b),
        NumericOperator.Multiply => Scalar(a * b),
        NumericOperator.Divide => Scalar(a / b),
        NumericOperator.Min => Scalar(Math.Min(a, b)),
        NumericOperator.Max => Scalar(Math.Max(a, b)),
        NumericOperator.Power when b == 2 => Scalar(a * a),
        NumericOperator.Power when double.IsFinite(a) && double.IsFinite(b) => Scalar(Math.Pow(a, b)),
        _ => null,
    };

    private Value? FoldCompare(Relation relation, Value left, Value right)
    {
        if (left.AsScalar is { } a && right.AsScalar is { } b)
            return Boolean(double.IsNaN(a) || double.IsNaN(b) ? relation == Relation.NotEqual : Holds(relation, a.CompareTo(b)));
        if (left.Type == DataType.Scalar)
            return AsWhole(left) is { } first && AsWhole(right) is { } second ? Compare(relation, first, second) : null;
        if (left == right)
            return Boolean(Holds(relation, 0));
        if (left.IsConstant && right.IsConstant)
            return Boolean(Holds(relation, left.AsInteger?.CompareTo(right.AsInteger) ?? 1));
        return null;
    }

    private Value? AsWhole(Value scalar) =>
        scalar.Op is Op.ToScalar || (scalar.AsScalar is { } value && double.IsInteger(value) && Math.Abs(value) <= ExactLimit)
            ? ToInteger(scalar)
            : null;

    private static bool Holds(Relation relation, int order) => relation switch
    {
        Relation.Less => order < 0,
        Relation.LessOrEqual => order <= 0,
        Relation.Greater => order > 0,
        Relation.GreaterOrEqual => order >= 0,
        Relation.Equal => order == 0,
        _ => order != 0,
    };
}

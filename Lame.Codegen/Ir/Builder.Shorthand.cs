using Lame.Frontend.Typed;

namespace Lame.Codegen.Ir;

// Short names for common instructions.
internal sealed partial class Builder
{
    public Value Boolean(bool value) => Constant(new Op.Boolean(value));

    public Value Integer(long value) => Constant(new Op.Integer(value));

    public Value Scalar(double value) => Constant(new Op.Scalar(BitConverter.DoubleToInt64Bits(value)));

    public Value Text(string value) => Constant(new Op.Text(value));

    public Value Apply(NumericOperator @operator, params Value[] operands) => Add(new Op.Arithmetic(@operator), operands);

    public Value Plus(Value left, Value right) => Apply(NumericOperator.Add, left, right);

    public Value Plus(Value left, long right) => Plus(left, Integer(right));

    public Value Minus(Value left, Value right) => Apply(NumericOperator.Subtract, left, right);

    public Value Times(Value left, Value right) => Apply(NumericOperator.Multiply, left, right);

    public Value Compare(Relation relation, Value left, Value right) => Add(new Op.Compare(relation), left, right);

    public Value Equal(Value left, Value right) => Compare(Relation.Equal, left, right);

    public Value Equal(Value left, long right) => Equal(left, Integer(right));

    public Value AtMost(Value left, Value right) => Compare(Relation.LessOrEqual, left, right);

    public Value Below(Value index, Value limit) => Add(new Op.Below(), index, limit);

    /// <summary>low ≤ value ≤ high, in one comparison.</summary>
    public Value Within(Value value, long low, long high) => Below(Plus(value, -low), Integer(high - low + 1));

    public Value Not(Value operand) => Add(new Op.Not(), operand);

    public Value And(Value left, Value right) => Add(new Op.And(), left, right);

    public Value Or(Value left, Value right) => Add(new Op.Or(), left, right);

    public Value Select(Value condition, Value whenTrue, Value whenFalse) => Add(new Op.Select(), condition, whenTrue, whenFalse);

    public Value ToScalar(Value number) => number.Type == DataType.Scalar ? number : Add(new Op.ToScalar(), number);

    public Value ToInteger(Value number) => number.Type == DataType.Integer ? number : Add(new Op.ToInteger(), number);

    public Value IsWhole(Value number) => number.Type == DataType.Integer ? Boolean(true) : Add(new Op.IsWhole(), number);

    public void Check(Value condition, string message, params Value[] shown) =>
        AddMany(new Op.Check(message), [condition, .. shown]);

    public Value Transpose(Value matrix) => Add(new Op.Transpose(), matrix);

    public Value Slice(Value matrix, Value rows, Value columns, Value firstRow, Value firstColumn) =>
        Add(new Op.Slice(), matrix, rows, columns, firstRow, firstColumn);

    public Value Repeat(Value matrix, Value rows, Value columns) => Add(new Op.Repeat(), matrix, rows, columns);

    public Value Fill(Value rows, Value columns, Value scalar) => Add(new Op.Map(Formula.Identity), rows, columns, scalar);

    /// <summary>The operator on each element. The matrices among the inputs have one shape.</summary>
    public Value Map(NumericOperator @operator, params Value[] inputs)
    {
        var matrix = inputs.First(input => input.IsMatrix);
        return Add(new Op.Map(Formula.Of(@operator, inputs.Length)), [matrix.Rows, matrix.Columns, .. inputs]);
    }

    public Value Reduce(Reduction reduction, Extent extent, Value matrix) =>
        Add(new Op.Reduce(Formula.Identity, reduction, extent), matrix.Rows, matrix.Columns, matrix);

    public Value Product(Value left, Value right, bool isGrouped = false) =>
        Add(new Op.Product { IsGrouped = isGrouped }, Scalar(1), Scalar(0), left, right);
}

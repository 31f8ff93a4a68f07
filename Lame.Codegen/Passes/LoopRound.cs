using Lame.Codegen.Analysis;
using Lame.Codegen.Ir;
using Lame.Frontend.Typed;

namespace Lame.Codegen.Passes;

/// <summary>
/// A loop's numbers as they would be on one round, computed before the loop. A linear scalar is held as an integer.
/// </summary>
/// <param name="outside">What stands for a value from outside the loop; null for one from inside.</param>
internal sealed class LoopRound(Builder builder, LoopChecks checks, Value counter, Func<Value, Value?> outside)
{
    private readonly Dictionary<Value, Value> known = new() { [checks.Counted!.Counter] = counter };
    private readonly List<Value> needs = [];

    public Value this[Value old] => outside(old) ?? known.GetValueOrDefault(old) ?? (known[old] = Compute(old.Definition!));

    /// <summary>Whether every check passes, and no write grows its matrix.</summary>
    public Value Passes()
    {
        foreach (var condition in checks.Conditions)
            needs.Add(this[condition]);
        foreach (var idle in checks.Idle)
            needs.Add(idle.Op is Op.Reach ? IsInside(idle.Operands) : IsExact(this[idle.Result]));

        return needs.Distinct().Aggregate(builder.Boolean(true), builder.And);
    }

    private Value Entering(Value matrix) => outside(checks.Entering(matrix)!)!;

    private Value IsInside(Value[] write) => builder.And(
        builder.Below(this[write[1]], Entering(write[0]).Rows), builder.Below(this[write[2]], Entering(write[0]).Columns));

    private Value IsExact(Value integer) => builder.Within(integer, -Builder.ExactLimit, Builder.ExactLimit);

    private Value Compute(Instruction old)
    {
        if (old.Op is Op.Dimension)
            return builder.Add(old.Op, Entering(old.Operands[0]));
        var operands = Array.ConvertAll(old.Operands, operand => this[operand]);
        if (old.Op is Op.IsWhole && checks.IsLinear(old.Operands[0]))
            return builder.Boolean(true);
        if (!checks.IsLinear(old.Result))
            return builder.Add(old.Op, operands);
        if (old.Op is not Op.Arithmetic arithmetic)
            return operands[0];

        // The ends speak for the rounds between them only if no product wraps and no scalar rounds.
        operands = Array.ConvertAll(operands, Whole);
        var result = builder.Add(old.Op, operands);
        if (arithmetic.Operator == NumericOperator.Multiply)
            needs.AddRange(operands.Select(operand => builder.Within(operand, int.MinValue, int.MaxValue)));
        if (arithmetic.Operator == NumericOperator.Multiply || old.Result.Type == DataType.Scalar)
            needs.Add(IsExact(result));
        return result;
    }

    private Value Whole(Value number)
    {
        var integer = builder.ToInteger(number);
        if (integer != number)
            needs.Add(builder.And(builder.IsWhole(number), IsExact(integer)));
        return integer;
    }
}

using Lame.Codegen.Analysis;
using Lame.Codegen.Ir;
using Lame.Frontend.Typed;

namespace Lame.Codegen.Passes;

/// <summary>
/// Tests an element loop's whole range once. If every check would pass, a copy runs that has none and can be vectorised;
/// else the loop runs as it was, and grows its matrix or fails at the right round.
/// </summary>
internal sealed class LoopVersioning(IrFunction function, Remarks remarks) : Rewriter(function)
{
    private readonly Layout layout = new(function);

    /// <summary>Set while the copy without checks is built.</summary>
    private LoopChecks? proved;

    protected override Value[]? Rewrite(Instruction instruction) => instruction.Op switch
    {
        Op.Loop loop when LoopChecks.Of(layout, instruction) is { } checks => Version(instruction, loop, checks),
        _ when proved is null => Copy(instruction),
        Op.Check when proved.IsCovered(instruction) => Builder.AddMany(instruction.Op, [Unproved(instruction.Operands[0]), .. New(instruction.Operands[1..])]),
        _ => proved.Idle.Contains(instruction) ? [New(instruction.Operands[0])] : Copy(instruction),
    };

    protected override Value? SteadyDimension(Instruction loop, int position, Func<Value, Value> dimensionOf) =>
        proved?.Entering(loop.Regions[0].Parameters[position]) is { } first
            ? New(dimensionOf(first))
            : base.SteadyDimension(loop, position, dimensionOf);

    private Value Unproved(Value condition) =>
        LoopChecks.Conjuncts(condition).Except(proved!.Conditions).Select(New).Aggregate(Builder.Boolean(true), Builder.And);

    private Value[] Version(Instruction loop, Op.Loop op, LoopChecks checks)
    {
        var passes = Guard(loop, checks);
        if (passes.AsBoolean != false)
            remarks.Add(loop.Span, "index checks hoisted: one test before the loop");
        return Builder.If(
            passes,
            () =>
            {
                proved = checks;
                var results = Copy(loop);
                proved = null;
                return results;
            },
            () => Builder.Loop(op with { IsFallback = !passes.IsConstant }, CarriedBy(loop), parameters => CopyRegion(loop.Regions[0], parameters)));
    }

    private Value Guard(Instruction loop, LoopChecks checks)
    {
        var counted = checks.Counted!;
        var first = new Round(this, loop, checks, New(counted.First));
        var bound = first[counted.Bound];
        var limit = counted.Relation is Relation.Less or Relation.Greater ? Builder.Plus(bound, -Math.Sign(counted.Step)) : bound;
        var (start, step) = (first[counted.Counter], Builder.Integer(counted.Step));
        var end = Math.Abs(counted.Step) == 1 ? limit
            : Builder.Plus(start, Builder.Times(Builder.Apply(NumericOperator.Divide, Builder.Minus(limit, start), step), step));
        return Builder.And(first.Passes(), new Round(this, loop, checks, end).Passes());
    }

    /// <summary>The loop's numbers as they would be on one round, computed before it.</summary>
    private sealed class Round(LoopVersioning pass, Instruction loop, LoopChecks checks, Value counter)
    {
        private readonly Dictionary<Value, Value> known = new() { [checks.Counted!.Counter] = counter };
        private readonly List<Value> needs = [];
        private readonly Builder builder = pass.Builder;

        public Value this[Value old] => !pass.layout.IsInside(old, loop) ? pass.New(old)
            : known.TryGetValue(old, out var value) ? value
            : known[old] = Compute(old.Definition!);

        public Value Passes()
        {
            foreach (var condition in checks.Conditions)
                Need(this[condition]);
            foreach (var idle in checks.Idle)
            {
                if (idle is not { Op: Op.Reach, Operands: [var matrix, var row, var column] })
                {
                    Need(IsExact(this[idle.Result]));
                    continue;
                }

                var entering = pass.New(checks.Entering(matrix)!);
                Need(builder.And(builder.Below(this[row], entering.Rows), builder.Below(this[column], entering.Columns)));
            }

            return needs.Distinct().Aggregate(builder.Boolean(true), builder.And);
        }

        private void Need(Value condition) => needs.Add(condition);

        private Value IsExact(Value integer) => builder.Within(integer, -Builder.ExactLimit, Builder.ExactLimit);

        private Value Compute(Instruction old)
        {
            if (old.Op is Op.Dimension)
                return builder.Add(old.Op, pass.New(checks.Entering(old.Operands[0])!));
            var operands = Array.ConvertAll(old.Operands, operand => this[operand]);
            if (old.Op is Op.Saturate && checks.IsLinear(old.Result))
                return operands[0];

            // The ends speak for the rounds between them only if no product wraps.
            if (old.Op is Op.Arithmetic { Operator: NumericOperator.Multiply } && checks.IsLinear(old.Result))
            {
                needs.AddRange(operands.Select(operand => builder.Within(operand, int.MinValue, int.MaxValue)));
                Need(IsExact(builder.Add(old.Op, operands)));
            }

            return builder.Add(old.Op, operands);
        }
    }
}

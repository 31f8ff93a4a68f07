using Lame.Codegen.Ir;
using Lame.Frontend.Typed;

namespace Lame.Codegen.Analysis;

/// <summary>
/// A loop with an integer that moves by a constant step, and which goes on only while <c>counter relation bound</c>.
/// </summary>
/// <param name="Test">The branch that leaves it. Below that, the relation holds.</param>
internal sealed record CountedLoop(Value Counter, Value First, long Step, Relation Relation, Value Bound, Instruction Test)
{
    private const long MaxStep = 1 << 20;

    public static CountedLoop? Of(Instruction loop, Func<Value, bool> isSteady)
    {
        var body = loop.Regions[0];
        foreach (var test in body.Instructions.Where(instruction => instruction.Op is Op.If && body.Yielded is not null))
        {
            bool staysIfTrue = test.Regions[0].Yielded is not null;
            if (staysIfTrue == test.Regions[1].Yielded is not null
                || test.Operands[0].Definition is not { Op: Op.Compare compare, Operands: [var left, var right] })
            {
                continue;
            }

            var relation = staysIfTrue ? compare.Relation : compare.Relation.Negated();
            if ((Match(left, relation, right, test) ?? Match(right, relation.Mirrored(), left, test)) is { } found)
                return found;
        }

        return null;

        CountedLoop? Match(Value counter, Relation relation, Value bound, Instruction test) =>
            Array.IndexOf(body.Parameters, counter) is >= 0 and var position && isSteady(bound)
            && (StepOf(body.Yielded![position], counter), relation) is (> 0 and < MaxStep, Relation.Less or Relation.LessOrEqual)
                or (< 0 and > -MaxStep, Relation.Greater or Relation.GreaterOrEqual)
                ? new CountedLoop(
                    counter, loop.Operands[position], StepOf(body.Yielded[position], counter), relation, bound, test)
                : null;
    }

    private static long StepOf(Value next, Value counter) => next.Definition switch
    {
        { Op: Op.Saturate, Operands: [var sum] } => StepOf(sum, counter),
        { Op: Op.Arithmetic { Operator: NumericOperator.Add }, Operands: [var start, { AsInteger: { } step }] }
            when start == counter => step,
        _ => 0,
    };
}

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

        CountedLoop? Match(Value counter, Relation relation, Value bound, Instruction test)
        {
            int position = Array.IndexOf(body.Parameters, counter);
            long step = position < 0 ? 0 : StepOf(body.Yielded![position], counter);
            bool nearsBound = step > 0
                ? relation is Relation.Less or Relation.LessOrEqual
                : step < 0 && relation is Relation.Greater or Relation.GreaterOrEqual;
            return nearsBound && Math.Abs(step) < MaxStep && isSteady(bound)
                ? new CountedLoop(counter, loop.Operands[position], step, relation, bound, test)
                : null;
        }
    }

    private static long StepOf(Value next, Value counter) =>
        next.Op is Op.Saturate ? StepOf(next.Source, counter) : next.AsOffset.Start == counter ? next.AsOffset.Offset : 0;
}

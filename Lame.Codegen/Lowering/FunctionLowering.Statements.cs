using Lame.Codegen.Ir;
using Lame.Frontend.Typed;

namespace Lame.Codegen.Lowering;

internal sealed partial class FunctionLowering
{
    private readonly Stack<(Label Break, Label Continue, Variable[] Changed)> loops = [];

    private void Lower(Statement? statement)
    {
        if (statement is null || !builder.IsReachable)
            return;
        builder.Span = statement.Span;
        switch (statement)
        {
            case Block block:
                foreach (var inner in block.Statements)
                    Lower(inner);
                break;
            case Assign assign:
                KeepForDebugger(program.Calls.ChangedBy(assign.Target).Select(Resolve));
                var place = LowerTarget(assign.Target);
                place.Store(Lower(assign.Value));
                break;
            case Unpack unpack:
                KeepForDebugger(program.Calls.ChangedBy(unpack).Select(Resolve));
                foreach (var (variable, value) in unpack.Variables.Zip(LowerMany(unpack.Call)))
                {
                    if (variable is not null)
                        Write(variable, value);
                }

                break;
            case Evaluate evaluate:
                LowerMany(evaluate.Expression);
                break;
            case Require require:
                builder.Check(Lower(require.Condition), require.Message, Lower(require.Shown));
                break;
            case Print print:
                builder.AddMany(new Op.Print(), Printable(Lower(print.Value)));
                break;
            case If branch:
                Branch(branch, Lower(branch.Condition), () => Run(branch.Then), () => Run(branch.Else));
                break;
            case Loop loop:
                LowerLoop(loop, [], loop.Body, (_, leave) => LeaveUnless(loop.Condition, leave), _ => Run(loop.Step));
                break;
            case RangeLoop loop:
                LowerRangeLoop(loop);
                break;
            case Break or Continue:
                builder.Exit(statement is Break ? loops.Peek().Break : loops.Peek().Continue, Read(loops.Peek().Changed));
                break;
            case Return jump:
                builder.Exit(functionEnd, Leaving(Lower(jump.Values)));
                break;
        }
    }

    private Value[] Run(Statement? statement)
    {
        Lower(statement);
        return [];
    }

    /// <summary>Each arm yields the changed variables and then values of its own, which are returned.</summary>
    private Value[] Branch(object node, Value condition, Func<Value[]> whenTrue, Func<Value[]> whenFalse)
    {
        var changed = ChangedIn(node);
        var results = builder.If(condition, () => Arm(whenTrue), () => Arm(whenFalse));
        Write(changed, results);
        return [.. results.Skip(changed.Length)];

        Value[] Arm(Func<Value[]> lower) => InRegion(changed, () =>
        {
            var own = lower();
            return [.. Read(changed), .. own];
        });
    }

    /// <summary>
    /// <c>loop { test; block { body } step }</c>, where <c>continue</c> exits the block. It carries the counters and then
    /// the variables that it changes.
    /// </summary>
    private void LowerLoop(
        Statement loop, Value[] counters, Statement body, Action<Value[], Action> test, Func<Value[], Value[]> step)
    {
        var changed = ChangedIn(loop);
        var (end, next) = (new Label(), new Label());
        builder.Span = loop.Span;
        Builder.Carried[] carried = [.. counters.Concat(Read(changed)).Select(first => new Builder.Carried(first))];
        Write(changed, builder.Loop(new Op.Loop(end), carried, parameters => InRegion(changed, () =>
        {
            Write(changed, parameters[counters.Length..]);
            test(parameters, () => builder.Exit(end, Read(changed)));
            loops.Push((end, next, changed));
            Write(changed, builder.Block(next, () => [.. Run(body), .. Read(changed)]));
            loops.Pop();
            builder.Span = loop.Span;
            return [.. step(parameters), .. Read(changed)];
        })));
    }

    private void LowerRangeLoop(RangeLoop loop)
    {
        var bounds = Lower([loop.From, loop.To]);
        var (from, to) = (Bound(bounds[0], loop.From), Bound(bounds[1], loop.To));
        LowerLoop(loop, [from], loop.Body, (parameters, leave) =>
        {
            LeaveUnless(builder.Compare(Relation.Less, parameters[0], to), leave);
            Write(loop.Counter, loop.Counter.Type == DataType.Scalar ? builder.ToScalar(parameters[0]) : parameters[0]);
        }, parameters => [builder.Plus(parameters[0], 1)]);

        Value Bound(Value bound, Expression source)
        {
            builder.Span = source.Span;
            return builder.WholeNumber(
                bound, -Builder.ExactLimit, Builder.ExactLimit,
                "a loop's bound must be a whole number of at most 2^53, but it is {}");
        }
    }

    /// <summary>The two sides of <c>a &amp;&amp; b</c> become two exits, so that each can be seen as a bound.</summary>
    private void LeaveUnless(Expression? condition, Action leave)
    {
        if (condition is Conditional { WhenFalse: BooleanLiteral { Value: false } } both)
        {
            LeaveUnless(both.Condition, leave);
            LeaveUnless(both.WhenTrue, leave);
        }
        else if (condition is not null)
        {
            LeaveUnless(Lower(condition), leave);
        }
    }

    private void LeaveUnless(Value condition, Action leave) => builder.If(condition, () => [], () =>
    {
        leave();
        return [];
    });
}

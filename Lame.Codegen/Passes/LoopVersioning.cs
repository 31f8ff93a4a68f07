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
        Op.Check when proved.IsCovered(instruction) =>
            Builder.AddMany(instruction.Op, [Unproved(instruction.Operands[0]), .. New(instruction.Operands[1..])]),
        Op.ToInteger when proved.IsProvedWhole(instruction) => [AsInteger(instruction.Operands[0])],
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
        return Builder.If(passes, WithoutChecks, AsWritten);

        Value[] WithoutChecks()
        {
            proved = checks;
            var results = Copy(loop);
            proved = null;
            return results;
        }

        Value[] AsWritten() => Builder.Loop(
            op with { IsFallback = !passes.IsConstant }, CarriedBy(loop), parameters => CopyRegion(loop.Regions[0], parameters));
    }

    private Value Guard(Instruction loop, LoopChecks checks)
    {
        var counted = checks.Counted!;
        var (start, step) = (New(counted.First), Builder.Integer(counted.Step));
        var first = RoundAt(start);
        var end = first[counted.Bound];
        if (counted.Relation is Relation.Less or Relation.Greater)
            end = Builder.Plus(end, -Math.Sign(counted.Step));
        var steps = Builder.Apply(NumericOperator.Divide, Builder.Minus(end, start), step);
        var last = RoundAt(Math.Abs(counted.Step) == 1 ? end : Builder.Plus(start, Builder.Times(steps, step)));
        return Builder.And(first.Passes(), last.Passes());

        LoopRound RoundAt(Value counter) => new(Builder, checks, counter, old => layout.IsInside(old, loop) ? null : New(old));
    }

    /// <summary>The guard has shown that the steady parts of a linear index are whole, and that no step rounds.</summary>
    private Value AsInteger(Value old) => old switch
    {
        _ when old.Type == DataType.Integer => New(old),
        _ when !proved!.IsLinear(old) => Builder.ToInteger(New(old)),
        { Op: Op.ToScalar } => New(old.Source),
        _ => Builder.Add(old.Op!, Array.ConvertAll(old.Operands, AsInteger)),
    };
}

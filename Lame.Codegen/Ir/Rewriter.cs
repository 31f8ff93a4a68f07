using Lame.Frontend.Text;

namespace Lame.Codegen.Ir;

/// <summary>
/// Copies a function through a new <see cref="Ir.Builder"/>. A pass overrides <see cref="Rewrite"/> to build something
/// else for some instructions. It reads and analyses the old function, which stays as it was until the end.
/// </summary>
internal class Rewriter(IrFunction function)
{
    private readonly Dictionary<Value, Value> replacements = [];

    protected IrFunction Function { get; } = function;

    protected Builder Builder { get; } = new(function.Span);

    public void Run() => Function.Body = Builder.Function(
        Function.Body.Parameters.Select(SlotOf),
        parameters => CopyRegion(Function.Body, parameters));

    /// <summary>What is known of one of the function's parameters.</summary>
    protected virtual Slot SlotOf(Value parameter) => parameter.Slot;

    protected virtual SourceSpan SpanOf(Instruction instruction) => instruction.Span;

    /// <summary>Builds the instruction's replacement and returns its results; or null to leave it for a user to visit.</summary>
    protected virtual Value[]? Rewrite(Instruction instruction) => Copy(instruction);

    /// <summary>What a terminator passes on in place of its operands.</summary>
    protected virtual Value[] Passed(Instruction terminator) => New(terminator.Operands);

    /// <summary>What stands for an old value in the new function.</summary>
    protected Value New(Value old)
    {
        if (old.Op is not Op.Constant op)
            return Builder.Known(replacements[old]);
        var constant = Builder.Constant(op);
        constant.Name ??= old.Name;
        return constant;
    }

    protected Value[] New(Value[] old) => Array.ConvertAll(old, New);

    protected virtual void Replace(Value old, Value replacement)
    {
        replacements[old] = replacement;
        if (replacement.IsMatrix)
            replacement.Name ??= old.Name;
    }

    protected Value[] Copy(Instruction instruction) => instruction.Op switch
    {
        Op.If => Builder.If(
            New(instruction.Operands[0]), () => CopyRegion(instruction.Regions[0]), () => CopyRegion(instruction.Regions[1])),
        Op.Block block => Builder.Block(block.Label, () => CopyRegion(instruction.Regions[0])),
        Op.Loop loop => Builder.Loop(loop, CarriedBy(instruction), parameters => CopyRegion(instruction.Regions[0], parameters)),
        Op.Cached => Builder.Cached(New(instruction.Operands[0]), () => CopyRegion(instruction.Regions[0])),
        _ => Builder.AddMany(instruction.Op, New(instruction.Operands)),
    };

    /// <summary>Adds the region's instructions to the current one, and returns what it yields.</summary>
    protected Value[] CopyRegion(Region region, params Value[] arguments)
    {
        for (int i = 0; i < region.Parameters.Length; i++)
            Replace(region.Parameters[i], arguments[i]);
        foreach (var instruction in region.Instructions)
        {
            if (!Builder.IsReachable)
                break;
            Builder.Span = SpanOf(instruction);
            if (instruction.Op is Op.Yield)
                return Passed(instruction);
            if (instruction.Op is Op.Exit exit)
                Builder.Exit(exit.Label, Passed(instruction));
            else if (Rewrite(instruction) is { } results)
                Record(instruction, results);
        }

        return [];
    }

    protected void Record(Instruction instruction, Value[] results)
    {
        for (int i = 0; Builder.IsReachable && i < results.Length; i++)
            Replace(instruction.Results[i], results[i]);
    }

    protected Builder.Carried[] CarriedBy(Instruction loop) => [.. loop.Operands.Select((first, i) => first.IsMatrix
        ? new Builder.Carried(
            New(first), SteadyDimension(loop, i, value => value.Rows), SteadyDimension(loop, i, value => value.Columns))
        : new Builder.Carried(New(first)))];

    /// <summary>The value that one dimension of a carried matrix has on every round, if the loop shows one.</summary>
    protected virtual Value? SteadyDimension(Instruction loop, int position, Func<Value, Value> dimensionOf)
    {
        var body = loop.Regions[0];
        var (first, parameter, next) = (loop.Operands[position], body.Parameters[position], body.Yielded?[position]);
        if (!parameter.Determines(dimensionOf(parameter)))
            return New(dimensionOf(parameter));
        bool isSteady = next is null || dimensionOf(next) == dimensionOf(parameter) || dimensionOf(next) == dimensionOf(first);
        return isSteady ? New(dimensionOf(first)) : null;
    }
}

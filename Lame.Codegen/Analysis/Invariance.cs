using Lame.Codegen.Ir;

namespace Lame.Codegen.Analysis;

/// <summary>Finds the loops in which an instruction gives the same result on every round.</summary>
internal sealed class Invariance
{
    /// <summary>For a value that depends only on its operands: the innermost loop with which it changes.</summary>
    private readonly Dictionary<Value, Instruction?> levels = [];
    private readonly Layout layout;

    public Invariance(Layout layout)
    {
        this.layout = layout;
        foreach (var instruction in layout.Instructions)
        {
            if (instruction is not { Regions: [], Results: [var result], Op: { Effect: <= Effect.Warns } and not Op.Blank })
                continue;
            levels[result] = instruction.Operands.Select(LevelOf).MaxBy(loop => loop is null ? -1 : layout.IndexOf(loop));
        }
    }

    /// <summary>The outermost loop around the user in which the value stays the same, and no clock is read.</summary>
    public Instruction? OutermostSteadyLoop(Value value, Instruction user)
    {
        Instruction? found = null;
        var loop = layout.LoopOf(user);
        while (loop is not null && loop != LevelOf(value) && !layout.ReadsClock(loop))
            (found, loop) = (loop, layout.LoopOf(loop));
        return found;
    }

    private Instruction? LevelOf(Value value) => levels.TryGetValue(value, out var level) ? level : layout.LoopOf(value);
}

using Lame.Codegen.Analysis;
using Lame.Codegen.Ir;

namespace Lame.Codegen.Passes;

/// <summary>
/// Removes what no effect depends on. Everything starts dead, so a value that only feeds itself round a loop goes too.
/// Loops stay, since one that never ends is an effect.
/// </summary>
internal sealed class DeadCode
{
    private readonly HashSet<Instruction> liveInstructions = [];
    private readonly HashSet<Value> liveValues = [];
    private readonly Stack<Value> pending = [];
    private readonly Dictionary<Value, int> positions = [];
    private readonly Layout layout;

    private DeadCode(IrFunction function) => layout = new Layout(function);

    public static void Remove(IrFunction function)
    {
        var pass = new DeadCode(function);
        pass.Mark(function.Body);
        pass.Sweep(function.Body);
    }

    private void Mark(Region body)
    {
        Need(body.Parameters);
        Need(body.Terminator.Operands);
        foreach (var instruction in layout.Instructions)
        {
            if (instruction.Op.Effect > Effect.Pure || instruction.Op is Op.Loop or Op.Exit or Op.Unreachable)
                Keep(instruction);
            if (instruction.Regions is [var first, ..])
            {
                foreach (var (position, value) in instruction.Results.Index().Concat(first.Parameters.Index()))
                    positions[value] = position;
            }
        }

        while (pending.TryPop(out var value))
            Trace(value);
    }

    private void Trace(Value value)
    {
        if (value.Shape is { } shape)
            Need(shape.Rows, shape.Columns);
        if (value.Definition is { } definition)
            Keep(definition);
        if (!positions.TryGetValue(value, out int position))
            return;
        List<Instruction> sources = value.Definition is { } merge ? layout.ArrivalsAt(merge) : EntriesOf(layout.LoopOf(value)!);
        sources.ForEach(source => Need(source.Operands[position]));
    }

    private static List<Instruction> EntriesOf(Instruction loop) =>
        loop.Regions[0].Yielded is null ? [loop] : [loop, loop.Regions[0].Terminator];

    private void Need(params Value[] values)
    {
        foreach (var value in values)
        {
            if (!value.IsConstant && liveValues.Add(value))
                pending.Push(value);
        }
    }

    private void Keep(Instruction? instruction)
    {
        for (; instruction is not null && liveInstructions.Add(instruction); instruction = layout.ParentOf(instruction))
        {
            if (instruction.Op is not (Op.Loop or Op.Terminator))
                Need(instruction.Operands);
            if (instruction.Regions.Length == 0 || instruction.Op is Op.Cached)
                Need(instruction.Results);
        }
    }

    private void Sweep(Region region)
    {
        region.Instructions.RemoveAll(
            instruction => instruction.Op is not Op.Terminator && !liveInstructions.Contains(instruction));
        foreach (var instruction in region.Instructions.Where(instruction => instruction.Regions.Length > 0))
        {
            instruction.Results = Prune(instruction.Results, layout.ArrivalsAt(instruction));
            if (instruction.Op is Op.Loop)
                instruction.Regions[0].Parameters = Prune(instruction.Regions[0].Parameters, EntriesOf(instruction));
            foreach (var inner in instruction.Regions)
                Sweep(inner);
        }
    }

    private Value[] Prune(Value[] merged, List<Instruction> sources)
    {
        foreach (var source in sources)
            source.Operands = [.. source.Operands.Where((_, i) => liveValues.Contains(merged[i]))];
        return Array.FindAll(merged, liveValues.Contains);
    }
}

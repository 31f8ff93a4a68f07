namespace Lame.Codegen.Ir;

// Control flow. A callback fills a region and returns what it yields, which is ignored if it ended in another terminator.
internal sealed partial class Builder
{
    private readonly Dictionary<Label, List<Instruction>> exits = [];

    /// <summary>A value that a loop carries, with the dimensions that hold on every round, if any.</summary>
    public readonly record struct Carried(Value First, Value? Rows = null, Value? Columns = null);

    public Region Function(IEnumerable<Slot> parameters, Func<Value[], Value[]> body) =>
        BuildRegion(() => [.. parameters.Select(Parameter)], body);

    public void Exit(Label label, Value[] values)
    {
        if (IsReachable)
            exits[label].Add(Append(new Op.Exit(label), Array.ConvertAll(values, Known)));
    }

    public Value[] If(Value condition, Func<Value[]> whenTrue, Func<Value[]> whenFalse)
    {
        condition = Known(condition);
        if (condition.AsBoolean is { } truth)
            return truth ? whenTrue() : whenFalse();

        var instruction = new Instruction(new Op.If(), [condition], Span) { Regions = new Region[2] };
        var first = instruction.Regions[0] = BuildArm(condition, true, whenTrue);
        var second = instruction.Regions[1] = BuildArm(condition, false, whenFalse);
        if ((first.Yielded is null) == (second.Yielded is null))
            return Finish(instruction, first.Yielded is null ? [] : [first.Terminator, second.Terminator]);

        // Where one arm leaves, the other follows the branch, so that the code below sees its values.
        var staying = first.Yielded is null ? second : first;
        var yielded = staying.Terminator.Operands;
        var moved = staying.Instructions[..^1];
        staying.Instructions = [new Instruction(new Op.Yield(), [], instruction.Span)];
        Place(instruction);
        moved.ForEach(Place);
        Assume(condition, staying == first);
        return yielded;
    }

    public Value[] Block(Label label, Func<Value[]> body)
    {
        var start = Span;
        var arrivals = exits[label] = [];
        var region = BuildRegion(() => [], _ => body());
        if (arrivals.Count == 0)
            return Splice(region);
        if (region.Yielded is not null)
            arrivals.Add(region.Terminator);
        return Finish(new Instruction(new Op.Block(label), [], start) { Regions = [region] }, arrivals);
    }

    public Value[] Loop(Op.Loop op, Carried[] carried, Func<Value[], Value[]> body)
    {
        var start = Span;
        var arrivals = exits[op.Label] = [];
        var region = BuildRegion(() => Array.ConvertAll(carried, Parameter), body);
        return Finish(new Instruction(op, Array.ConvertAll(carried, each => each.First), start) { Regions = [region] }, arrivals);
    }

    public Value[] Cached(Value cache, Func<Value[]> body)
    {
        var start = Span;
        var region = BuildRegion(() => [], _ => body());
        if (region.Yielded is not { } yielded)
            return Splice(region);
        var instruction = new Instruction(new Op.Cached(), [cache], start) { Regions = [region] };
        Place(instruction);
        return instruction.Results = [.. yielded.Select(value => Merge(instruction, [value]))];
    }

    private Region BuildArm(Value condition, bool truth, Func<Value[]> body) => BuildRegion(() => [], _ =>
    {
        Assume(condition, truth);
        return body();
    });

    private Region BuildRegion(Func<Value[]> parameters, Func<Value[], Value[]> body)
    {
        var outer = (instructions, IsReachable, Span, Available: available.Mark, Equalities: equalities.Mark);
        instructions = [];
        depth++;
        var region = new Region(parameters(), instructions);
        AddMany(new Op.Yield(), body(region.Parameters));
        if (instructions.Count == 0)
            instructions.Add(new Instruction(new Op.Unreachable(), [], Span));
        depth--;
        available.Restore(outer.Available);
        equalities.Restore(outer.Equalities);
        (instructions, IsReachable, Span) = (outer.instructions, outer.IsReachable, outer.Span);
        return region;
    }

    private Value[] Splice(Region region)
    {
        region.Instructions[..^1].ForEach(Place);
        if (region.Yielded is { } yielded)
            return yielded;
        Place(region.Terminator);
        IsReachable = false;
        return [];
    }

    /// <summary>Places the instruction, with a result for each position at which the arriving terminators disagree.</summary>
    private Value[] Finish(Instruction instruction, List<Instruction> arrivals)
    {
        Place(instruction);
        if (arrivals.Count == 0)
            return AddMany(new Op.Unreachable());

        var values = new Value[arrivals[0].Operands.Length];
        List<int> merged = [];
        for (int i = 0; i < values.Length; i++)
        {
            var incoming = arrivals.ConvertAll(arrival => arrival.Operands[i]);
            if (Common(incoming) is { } common)
            {
                values[i] = common;
                continue;
            }

            values[i] = Merge(instruction, incoming);
            merged.Add(i);
        }

        foreach (var arrival in arrivals)
            arrival.Operands = [.. merged.Select(i => arrival.Operands[i])];
        instruction.Results = [.. merged.Select(i => values[i])];
        return values;
    }

    private Value Merge(Instruction instruction, List<Value> incoming)
    {
        var result = NewValue(incoming[0].Type, instruction);
        result.Name = incoming[0].Name;
        if (incoming[0].Shape is not null)
            GiveShape(result, CommonDimension(value => value.Rows), CommonDimension(value => value.Columns));
        return result;

        Value? CommonDimension(Converter<Value, Value> dimensionOf) => Common(incoming.ConvertAll(dimensionOf));
    }

    /// <summary>The one value that all paths bring, if it can be seen from here.</summary>
    private Value? Common(List<Value> incoming) =>
        incoming[0].Depth <= depth && incoming.TrueForAll(value => value == incoming[0]) ? incoming[0] : null;

    private Value Parameter(Slot slot)
    {
        var parameter = NewValue(slot.Type, null);
        var (rows, columns) = DimensionsOf(slot);
        GiveShape(parameter, rows, columns);
        return parameter;
    }

    private Value Parameter(Carried carried)
    {
        var parameter = NewValue(carried.First.Type, null);
        GiveShape(parameter, carried.Rows, carried.Columns);
        return parameter;
    }
}

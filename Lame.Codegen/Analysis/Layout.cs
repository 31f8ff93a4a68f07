using Lame.Codegen.Ir;

namespace Lame.Codegen.Analysis;

internal readonly record struct Use(Instruction User, int Position);

/// <summary>Where each instruction of a function stands, and who uses each value.</summary>
internal sealed class Layout
{
    private static readonly List<Use> NoUses = [];

    private readonly Dictionary<Instruction, Place> places = [];
    private readonly Dictionary<Value, List<Use>> uses = [];
    private readonly Dictionary<Value, Instruction> loopsOfParameters = [];
    private readonly Dictionary<Label, Instruction> targets = [];
    private readonly Dictionary<Instruction, List<Instruction>> arrivals = [];
    private int clockReadings;

    public Layout(IrFunction function) => Visit(function.Body, null, null);

    /// <summary>Every instruction, each before those nested in it. An instruction's index is its place here.</summary>
    public List<Instruction> Instructions { get; } = [];

    /// <summary>In order. To read a dimension is no use.</summary>
    public List<Use> UsesOf(Value value) => uses.GetValueOrDefault(value, NoUses);

    public int IndexOf(Instruction instruction) => places[instruction].Index;

    /// <summary>The index of the last instruction nested in this one, or its own.</summary>
    public int EndOf(Instruction instruction) => places[instruction].End;

    public Instruction? ParentOf(Instruction instruction) => places[instruction].Parent;

    /// <summary>The innermost loop around the instruction.</summary>
    public Instruction? LoopOf(Instruction instruction) => places[instruction].Loop;

    public Instruction? LoopOf(Value value) =>
        value is { IsConstant: false, Definition: { } definition }
            ? LoopOf(definition)
            : loopsOfParameters.GetValueOrDefault(value);

    /// <summary>The terminators that give the instruction its results.</summary>
    public List<Instruction> ArrivalsAt(Instruction instruction) => arrivals[instruction];

    public bool ReadsClock(Instruction instruction) => places[instruction].ClockReadingsAfter > places[instruction].ClockReadings;

    /// <summary>Whether the value is defined in one of the instruction's regions.</summary>
    public bool IsInside(Value value, Instruction holder) => !value.IsConstant && (value.Definition is { } definition
        ? IsInside(definition, holder)
        : loopsOfParameters.TryGetValue(value, out var loop) && (loop == holder || IsInside(loop, holder)));

    public bool IsInside(Instruction instruction, Instruction holder) =>
        IndexOf(instruction) > IndexOf(holder) && IndexOf(instruction) <= EndOf(holder);

    /// <summary>The instructions in the holder's regions, at any depth.</summary>
    public IEnumerable<Instruction> Within(Instruction holder) =>
        Instructions.Skip(IndexOf(holder) + 1).Take(EndOf(holder) - IndexOf(holder));

    /// <summary>Whether the value's work could be done at the user instead: no more often, and not across the clock.</summary>
    public bool CanSink(Value value, Instruction user) => value.Definition is { } definition && !value.IsConstant
        && LoopOf(definition) == LoopOf(user) && places[definition].ClockReadings == places[user].ClockReadings;

    /// <summary>Whether the value has one user, to which its work can move.</summary>
    public bool IsPrivate(Value value) =>
        UsesOf(value) is [var first, ..] all && all.TrueForAll(use => use.User == first.User) && CanSink(value, first.User);

    /// <summary>The index up to which a use needs the value: a loop that lies between the two needs it to its end.</summary>
    public int NeededUntil(Value value, Instruction user)
    {
        int last = IndexOf(user);
        for (var loop = LoopOf(user); loop is not null && loop != LoopOf(value); loop = LoopOf(loop))
            last = EndOf(loop);
        return last;
    }

    /// <summary>The index of the last instruction that needs the value's storage, itself or through a borrower.</summary>
    public int LastNeedOf(Value value) => UsesOf(value).Aggregate(0, (last, use) =>
    {
        bool borrows = use is { Position: 0, User.Op: Op.View or Op.Item or Op.Factor { Takes: false } };
        return Math.Max(Math.Max(last, NeededUntil(value, use.User)), borrows ? LastNeedOf(use.User.Result) : 0);
    });

    private void Visit(Region region, Instruction? parent, Instruction? loop)
    {
        foreach (var instruction in region.Instructions)
        {
            var place = places[instruction] = new Place(Instructions.Count, parent, loop, clockReadings);
            Instructions.Add(instruction);
            Record(instruction, parent);
            foreach (var inner in instruction.Regions)
                Visit(inner, instruction, instruction.Op is Op.Loop ? instruction : loop);
            if (instruction.Op.Effect == Effect.ReadsClock)
                clockReadings++;
            (place.End, place.ClockReadingsAfter) = (Instructions.Count - 1, clockReadings);
        }
    }

    private void Record(Instruction instruction, Instruction? parent)
    {
        for (int i = 0; i < instruction.Operands.Length && instruction.Op is not Op.Dimension; i++)
        {
            if (!uses.TryGetValue(instruction.Operands[i], out var known))
                uses[instruction.Operands[i]] = known = [];
            known.Add(new Use(instruction, i));
        }

        if (instruction.Regions.Length > 0)
            arrivals[instruction] = [];
        if (instruction.Op is Op.Labelled labelled)
            targets[labelled.Label] = instruction;
        foreach (var parameter in instruction.Op is Op.Loop ? instruction.Regions[0].Parameters : [])
            loopsOfParameters[parameter] = instruction;
        if (instruction.Op is Op.Exit exit)
            arrivals[targets[exit.Label]].Add(instruction);
        else if (instruction.Op is Op.Yield && parent is { Op: not Op.Loop })
            arrivals[parent].Add(instruction);
    }

    private sealed record Place(int Index, Instruction? Parent, Instruction? Loop, int ClockReadings)
    {
        public int End { get; set; }

        public int ClockReadingsAfter { get; set; }
    }
}

using Lame.Frontend.Text;

namespace Lame.Codegen.Ir;

internal sealed class Instruction(Op op, Value[] operands, SourceSpan span)
{
    public Op Op { get; set; } = op;

    public Value[] Operands { get; set; } = operands;

    public Value[] Results { get; set; } = [];

    public Region[] Regions { get; init; } = [];

    public SourceSpan Span { get; } = span;

    public Value Result => Results[0];

    /// <summary>A copy of the value, for the passes that change a function in place.</summary>
    public static Instruction CopyOf(Value value, SourceSpan span)
    {
        var copy = new Instruction(new Op.Copy(), [value], span);
        copy.Results = [new Value(value.Type, value.Depth) { Definition = copy, Shape = value.Shape, Name = value.Name }];
        return copy;
    }
}

/// <summary>Instructions that run in order and end in a terminator. They see the values of every region around them.</summary>
internal sealed class Region(Value[] parameters, List<Instruction> instructions)
{
    public Value[] Parameters { get; set; } = parameters;

    public List<Instruction> Instructions { get; set; } = instructions;

    public Instruction Terminator => Instructions[^1];

    /// <summary>What it yields, or null where control never reaches its end.</summary>
    public Value[]? Yielded => Terminator.Op is Op.Yield ? Terminator.Operands : null;

    /// <summary>Every instruction at any depth, each before those nested in it.</summary>
    public List<Instruction> AllInstructions()
    {
        List<Instruction> all = [];
        CollectInto(all);
        return all;
    }

    private void CollectInto(List<Instruction> all)
    {
        foreach (var instruction in Instructions)
        {
            all.Add(instruction);
            foreach (var region in instruction.Regions)
                region.CollectInto(all);
        }
    }
}

/// <summary>Names an enclosing loop or block for <see cref="Op.Exit"/>.</summary>
internal sealed class Label;

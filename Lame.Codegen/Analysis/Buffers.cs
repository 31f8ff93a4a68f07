using Lame.Codegen.Ir;

namespace Lame.Codegen.Analysis;

/// <summary>Follows each matrix buffer through the writes, branches and loops that change it in place.</summary>
internal sealed class Buffers
{
    private readonly Dictionary<Value, Value> origins = [];
    private readonly HashSet<Value> kept = [];
    private readonly Layout layout;

    public Buffers(IrFunction function, Layout layout)
    {
        this.layout = layout;
        Visit(function.Body);
    }

    /// <summary>The earliest value in the same round of the same loop that has this one's buffer.</summary>
    public Value OriginOf(Value matrix) => origins.GetValueOrDefault(matrix, matrix);

    /// <summary>Whether a result or a loop's parameter has one and the same buffer, however control arrives.</summary>
    public bool KeepsBuffer(Value merged) => kept.Contains(merged);

    private void Visit(Region region)
    {
        foreach (var instruction in region.Instructions)
        {
            foreach (var inner in instruction.Regions)
                Visit(inner);
            if (instruction.Op is Op.SetElement or Op.Update)
                origins[instruction.Result] = OriginOf(instruction.Operands[instruction.Op is Op.Update ? ^3 : 0]);
            else if (instruction.Op is Op.If or Op.Labelled)
                VisitMerges(instruction);
        }
    }

    private void VisitMerges(Instruction instruction)
    {
        var body = instruction.Regions[0];
        Dictionary<Value, Value> entering = [];
        for (int i = 0; i < body.Parameters.Length; i++)
        {
            var parameter = body.Parameters[i];
            if (parameter.IsMatrix && body.Yielded is { } next && OriginOf(next[i]) == parameter && kept.Add(parameter))
                entering[parameter] = OriginOf(instruction.Operands[i]);
        }

        for (int i = 0; i < instruction.Results.Length; i++)
        {
            var result = instruction.Results[i];
            var arriving = layout.ArrivalsAt(instruction).Select(arrival => OriginOf(arrival.Operands[i]));
            if (!result.IsMatrix || arriving.Distinct().ToList() is not [var only])
                continue;
            var origin = entering.GetValueOrDefault(only, only);
            if (!layout.IsInside(origin, instruction) && kept.Add(result))
                origins[result] = origin;
        }
    }
}

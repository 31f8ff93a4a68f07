using Lame.Codegen.Analysis;
using Lame.Codegen.Ir;

namespace Lame.Codegen.Passes;

/// <summary>
/// Does a loop's invariant matrix work once. The work keeps its place, behind a cache that lives as long as the loop: so it
/// neither runs nor fails unless the loop reaches it, and no check has to move.
/// </summary>
internal sealed class Hoisting : Rewriter
{
    /// <summary>In additions for each element. Less than this is cheaper to fuse into its user than to keep.</summary>
    private const int WorthKeeping = 4;

    private readonly Dictionary<Instruction, List<Instruction>> hoistedFrom = [];
    private readonly Dictionary<Instruction, Value> caches = [];
    private readonly HashSet<Instruction> sunk = [];
    private readonly Layout layout;
    private readonly Invariance invariance;
    private readonly Remarks remarks;

    public Hoisting(IrFunction function, Remarks remarks)
        : base(function)
    {
        (layout, this.remarks) = (new Layout(function), remarks);
        invariance = new Invariance(layout);
        foreach (var instruction in Enumerable.Reverse(layout.Instructions))
        {
            if (sunk.Contains(instruction) || instruction.Op is Op.View || SteadyLoop(instruction) is not { } loop)
                continue;
            List<Instruction> tree = [];
            Gather(instruction, loop, tree);
            if (tree.Sum(WorkOf) < WorthKeeping)
                continue;
            sunk.UnionWith(tree[..^1]);
            (hoistedFrom[loop] = hoistedFrom.GetValueOrDefault(loop) ?? []).Add(instruction);
        }
    }

    protected override Value[]? Rewrite(Instruction instruction)
    {
        foreach (var hoisted in hoistedFrom.GetValueOrDefault(instruction) ?? [])
            caches[hoisted] = Builder.Add(new Op.NewCache(new CacheType(hoisted.Result.Type)));
        if (!caches.TryGetValue(instruction, out var cache))
            return sunk.Contains(instruction) ? null : Copy(instruction);

        string work = instruction.Op switch
        {
            Op.Factor => "the factorisation",
            Op.Native native => native.Function.Name,
            _ => Remarks.NameOf(instruction.Result),
        };
        int line = SteadyLoop(instruction)!.Span.Position.Line;
        remarks.Add(instruction.Span, $"hoisted: {work} is computed once for the loop at line {line}");
        return Builder.Cached(cache, () => CopyTree(instruction));
    }

    /// <summary>LLVM hoists unrolled code by itself.</summary>
    private static int WorkOf(Instruction instruction) => instruction.Op switch
    {
        Op.View => 0,
        Op.Fused or Op.Product when instruction.Operands.All(operand => operand.Shape is null || operand.IsSmall) => 0,
        Op.Map map => map.Formula.Cost + (WorthKeeping * (instruction.Operands.Count(operand => operand.IsMatrix) - 1)),
        _ => WorthKeeping,
    };

    private static bool IsMatrixWork(Instruction instruction) => instruction.Results.Length == 1 && instruction.Op switch
    {
        Op.View or Op.Map or Op.Reduce or Op.Product or Op.Power or Op.Native or Op.Call =>
            instruction.Operands.Any(operand => operand.Shape is not null),
        _ => instruction.Op is Op.NeedsRegular or Op.Factor or Op.Invert or Op.Substitute,
    };

    private Instruction? SteadyLoop(Instruction instruction) =>
        IsMatrixWork(instruction) ? invariance.OutermostSteadyLoop(instruction.Result, instruction) : null;

    /// <summary>Lists the instruction after the pure ones that serve only it, which need no caches of their own.</summary>
    private void Gather(Instruction instruction, Instruction loop, List<Instruction> tree)
    {
        foreach (var operand in instruction.Operands.Distinct().Where(operand => operand.IsMatrix && layout.IsPrivate(operand)))
        {
            if (operand.Definition is { Op.Effect: Effect.Pure } definition && SteadyLoop(definition) == loop)
                Gather(definition, loop, tree);
        }

        tree.Add(instruction);
    }

    private Value[] CopyTree(Instruction instruction)
    {
        foreach (var operand in instruction.Operands.Distinct())
        {
            if (operand.Definition is { } definition && sunk.Contains(definition))
                Record(definition, CopyTree(definition));
        }

        Builder.Span = instruction.Span;
        return Copy(instruction);
    }
}

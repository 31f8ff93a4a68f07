using Lame.Codegen.Analysis;
using Lame.Codegen.Ir;

namespace Lame.Codegen.Passes;

/// <summary>
/// Turns immutable values into buffers with one owner each. Walking backwards with the set of values that are still
/// needed: an instruction that takes a value gets the value itself if nothing needs it later and a copy otherwise, and a
/// value is freed right after its last use. So no count is kept at run time, and two owned values never share storage.
/// </summary>
internal sealed class Ownership
{
    private readonly Dictionary<Label, HashSet<Value>> neededAfter = [];
    private readonly HashSet<Value> borrowedParameters;
    private readonly Layout layout;

    private Ownership(IrFunction function)
    {
        layout = new Layout(function);
        borrowedParameters = [.. function.Body.Parameters.Where((_, i) => !function.Takes[i])];
    }

    /// <summary>
    /// A function takes each argument that it changes or returns, so that a caller who is done with it copies nothing.
    /// </summary>
    public static void ChooseParameters(IrFunction function)
    {
        if (function.IsEntry)
            return;
        var layout = new Layout(function);
        foreach (var (i, parameter) in function.Body.Parameters.Index())
        {
            function.Takes[i] |= layout.UsesOf(parameter).Exists(use => use.User.Takes(use.Position)
                && (use.User.Op is not Op.Terminator || use.User == function.Body.Terminator));
        }
    }

    public static void Run(IrFunction function)
    {
        var pass = new Ownership(function);
        pass.layout.Instructions.ForEach(pass.ChooseToFactorInPlace);
        pass.Visit(function.Body, []);
    }

    private static Instruction Free(Value value, Instruction place) => new(new Op.Free(), [value], place.Span);

    private bool IsOwned(Value value) =>
        value.IsManaged && !value.IsConstant && value.Owner == value && !borrowedParameters.Contains(value);

    /// <summary>The owned values that must last as long as this one is used.</summary>
    private IEnumerable<Value> HeldBy(Value value)
    {
        if (IsOwned(value.Owner))
            yield return value.Owner;
        foreach (var held in value.Op is Op.Factor { Takes: false } ? HeldBy(value.Source) : [])
            yield return held;
    }

    private IEnumerable<Value> HeldFromOutside(Instruction holder) => layout.Within(holder)
        .SelectMany(instruction => instruction.Op is Op.Dimension ? [] : instruction.Operands)
        .Where(operand => operand.IsManaged).SelectMany(HeldBy)
        .Where(value => !layout.IsInside(value, holder));

    /// <returns>What is needed on entry to the region.</returns>
    private HashSet<Value> Visit(Region region, HashSet<Value> afterYield)
    {
        HashSet<Value> needed = region.Terminator.Op switch
        {
            Op.Yield => [.. afterYield],
            Op.Exit exit => [.. neededAfter[exit.Label]],
            _ => [],
        };
        List<Instruction> reversed = [];
        foreach (var instruction in Enumerable.Reverse(region.Instructions))
        {
            Define(instruction.Results, instruction, needed, reversed);
            needed = VisitRegions(instruction, needed);
            VisitOperands(instruction, needed, reversed);
        }

        Define(region.Parameters, region.Instructions[0], needed, reversed);
        reversed.Reverse();
        region.Instructions = reversed;
        return needed;
    }

    private void Define(Value[] values, Instruction place, HashSet<Value> needed, List<Instruction> reversed) =>
        reversed.AddRange(values.Where(value => IsOwned(value) && !needed.Remove(value)).Select(value => Free(value, place)));

    /// <returns>What is needed once the instruction has its operands.</returns>
    private HashSet<Value> VisitRegions(Instruction instruction, HashSet<Value> needed)
    {
        if (instruction.Op is Op.Labelled labelled)
            neededAfter[labelled.Label] = needed;
        switch (instruction.Op)
        {
            case Op.Block:
                return Visit(instruction.Regions[0], needed);
            case Op.Loop:
                return Visit(instruction.Regions[0], [.. needed, .. HeldFromOutside(instruction)]);
            case Op.If:
                var arms = Array.ConvertAll(instruction.Regions, arm => (Region: arm, Needed: Visit(arm, needed)));
                HashSet<Value> either = [.. arms[0].Needed, .. arms[1].Needed];
                foreach (var arm in arms.Where(arm => arm.Region.Terminator.Op is not Op.Unreachable))
                    arm.Region.Instructions.InsertRange(0, either.Except(arm.Needed).Select(value => Free(value, instruction)));
                return either;
            default:
                return needed;
        }
    }

    private void VisitOperands(Instruction instruction, HashSet<Value> needed, List<Instruction> reversed)
    {
        var operands = instruction.Operands;
        if (instruction.Op is Op.Dimension || !operands.Any(operand => operand.IsManaged))
        {
            reversed.Add(instruction);
            return;
        }

        ChooseToReuse(instruction, needed);
        HashSet<Value> read = [.. operands.Where((_, i) => !instruction.Takes(i)).SelectMany(HeldBy)];
        if (instruction.Op is Op.Cached)
        {
            // The region may not run, so it frees nothing from outside.
            read.UnionWith(HeldFromOutside(instruction));
            Visit(instruction.Regions[0], [.. needed, .. read]);
        }

        List<Instruction> copies = [];
        foreach (int i in Enumerable.Range(0, operands.Length).Where(instruction.Takes))
        {
            bool isReadToo = read.Contains(operands[i]) && instruction.Op is not Op.Update;
            if (IsOwned(operands[i]) && !isReadToo && needed.Add(operands[i]))
                continue;
            copies.Add(Instruction.CopyOf(operands[i], instruction.Span));
            operands[i] = copies[^1].Result;
        }

        if (instruction.Op is Op.Map { Reuses: { } reused })
            needed.Add(reused);
        reversed.AddRange(read.Where(needed.Add).Select(value => Free(value, instruction)));
        reversed.Add(instruction);
        copies.ForEach(copy => VisitOperands(copy, needed, reversed));
    }

    /// <summary>Some instructions can work in place, and do so where that costs no copy.</summary>
    private void ChooseToReuse(Instruction instruction, HashSet<Value> needed)
    {
        var operands = instruction.Operands;
        var repeated = operands.Where(
            operand => operand.Op is Op.Repeat && operand.MayRepeatNothing()).Select(view => view.Source);
        if (instruction.Op is Op.Resize)
            instruction.Op = new Op.Resize(Takes: IsSpare(operands[0]));
        else if (instruction.Op is Op.Substitute)
            instruction.Op = new Op.Substitute(Takes: IsSpare(operands[1]) && !HeldBy(operands[0]).Contains(operands[1]));
        else if (instruction.Op is Op.Map map)
            instruction.Op = map with { Reuses = operands.Concat(repeated).FirstOrDefault(CanHoldResult) };

        bool IsSpare(Value value) => IsOwned(value) && !needed.Contains(value);

        bool CanHoldResult(Value value) => IsSpare(value) && operands.Count(operand => operand.Owner == value) == 1;
    }

    private void ChooseToFactorInPlace(Instruction instruction)
    {
        if (instruction is not { Op: Op.Factor, Operands: [var matrix] })
            return;

        // Cached factors must not point into a matrix that is younger than their cache.
        bool outlivesMatrix = layout.ParentOf(instruction) is { Op: Op.Cached, Operands: [var cache] } && IsOwned(matrix.Owner)
            && matrix.Owner.Definition is { } made && layout.IndexOf(made) > layout.IndexOf(cache.Definition!);

        // While the factors borrow the matrix, their own uses count among its needs.
        instruction.Op = new Op.Factor(Takes: true);
        instruction.Op = new Op.Factor(
            outlivesMatrix || (IsOwned(matrix) && layout.LastNeedOf(matrix) == layout.IndexOf(instruction)));
    }
}

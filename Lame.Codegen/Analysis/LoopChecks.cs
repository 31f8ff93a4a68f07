using Lame.Codegen.Ir;
using Lame.Frontend.Typed;

namespace Lame.Codegen.Analysis;

/// <summary>
/// The checks of an element loop that can be made before it. An index that is linear in the counter is in range on every
/// round if it is on the first and the last; a scalar is linear if its steady parts turn out whole. A matrix that the loop
/// writes keeps its shape if none of those writes grows it.
/// </summary>
internal sealed class LoopChecks
{
    private const int MaxInstructions = 800;

    private readonly Dictionary<Value, Dependence> dependences = [];

    /// <summary>For each version of a matrix that is only written in place, the loop's parameter that it comes from.</summary>
    private readonly Dictionary<Value, Value> parameters = [];
    private readonly HashSet<Value> mayGrow = [];
    private readonly Layout layout;
    private readonly Instruction loop;

    private LoopChecks(Layout layout, Instruction loop)
    {
        (this.layout, this.loop) = (layout, loop);
        FollowWrites();
        int before;
        do
        {
            before = mayGrow.Count;
            Classify();
        }
        while (mayGrow.Count > before);
    }

    private enum Dependence
    {
        Steady,
        Linear,
        Other,
    }

    public CountedLoop? Counted { get; private set; }

    /// <summary>Booleans to be tested at both ends.</summary>
    public HashSet<Value> Conditions { get; } = [];

    /// <summary>The growing writes that must find their element there, and the saturations that must change nothing.</summary>
    public HashSet<Instruction> Idle { get; } = [];

    /// <summary>Null for a loop that does other work than on numbers and elements, or has nothing to gain.</summary>
    public static LoopChecks? Of(Layout layout, Instruction loop)
    {
        if (layout.EndOf(loop) - layout.IndexOf(loop) > MaxInstructions || !IsElementLoop(layout, loop))
            return null;
        var checks = new LoopChecks(layout, loop);
        return checks.Conditions.Count > 0 || checks.Idle.Any(each => each.Op is Op.Reach) ? checks : null;
    }

    public static IEnumerable<Value> Conjuncts(Value condition) =>
        condition.Op is Op.And ? condition.Operands.SelectMany(Conjuncts) : [condition];

    /// <summary>The matrix that enters the loop, for a version of it that has the same shape.</summary>
    public Value? Entering(Value matrix) => parameters.TryGetValue(matrix, out var parameter) && !mayGrow.Contains(parameter)
        ? loop.Operands[Array.IndexOf(loop.Regions[0].Parameters, parameter)]
        : null;

    public bool IsLinear(Value value) => DependenceOf(value) == Dependence.Linear;

    /// <summary>Whether the conversion is of a linear scalar that is among those tested.</summary>
    public bool IsProvedWhole(Instruction conversion) => IsCovered(conversion) && IsLinear(conversion.Result)
        && Conditions.Any(condition => condition.Op is Op.IsWhole && condition.Source == conversion.Operands[0]);

    /// <summary>Whether the instruction is below the loop's test, where the counter is known to be in its range.</summary>
    public bool IsCovered(Instruction instruction) => layout.IndexOf(instruction) > layout.EndOf(Counted!.Test);

    private static bool IsElementLoop(Layout layout, Instruction loop) =>
        !layout.Within(loop).Any(instruction => instruction.Op is Op.Loop) && IsLight(loop.Regions[0]);

    /// <summary>What a cache holds, and what an arm does before it leaves or fails, does not slow the loop.</summary>
    private static bool IsLight(Region region) => region.Instructions.TrueForAll(instruction => instruction.Op switch
    {
        Op.If => instruction.Regions.All(arm => arm.Yielded is null || IsLight(arm)),
        Op.Block => IsLight(instruction.Regions[0]),
        Op.Simple or Op.Element or Op.SetElement or Op.Reach or Op.Dimension or Op.Check or Op.Terminator => true,
        _ => instruction.Op is Op.Bind or Op.Cached or Op.View or Op.Item or Op.ArrayLength,
    });

    private void FollowWrites()
    {
        var body = loop.Regions[0];
        foreach (var parameter in body.Parameters.Where(parameter => parameter.IsMatrix))
            parameters[parameter] = parameter;
        foreach (var instruction in layout.Within(loop).OrderBy(layout.EndOf).ThenByDescending(layout.IndexOf))
        {
            foreach (var (i, result) in instruction.Results.Index())
            {
                IEnumerable<Value> from = instruction.Op is Op.SetElement or Op.Reach ? [instruction.Operands[0]]
                    : instruction.Op is Op.If or Op.Block ? layout.ArrivalsAt(instruction).Select(arrival => arrival.Operands[i])
                    : [];
                if (from.Select(parameters.GetValueOrDefault).Distinct().ToList() is [{ } parameter])
                    parameters[result] = parameter;
            }
        }

        mayGrow.UnionWith(body.Parameters.Where((parameter, i) =>
            body.Yielded is not { } next || parameters.GetValueOrDefault(next[i]) != parameter));
    }

    private void Classify()
    {
        Conditions.Clear();
        Idle.Clear();
        dependences.Clear();
        Counted = null;
        Counted = CountedLoop.Of(loop, bound => DependenceOf(bound) == Dependence.Steady);
        dependences.Clear();
        foreach (var instruction in Counted is null ? [] : layout.Within(loop))
        {
            if (instruction.Op is Op.Check && IsCovered(instruction))
                Conditions.UnionWith(Conjuncts(instruction.Operands[0]).Where(condition => CanTestAhead(condition, instruction)));
            else if (instruction.Op is Op.Saturate && IsLinear(instruction.Result) && IsCovered(instruction))
                Idle.Add(instruction);
            else if (instruction.Op is Op.Reach && IsCovered(instruction) && instruction.Operands[1..].All(IsPredictable))
                Idle.Add(instruction);
            else if (instruction.Op is Op.Reach && parameters.TryGetValue(instruction.Result, out var parameter))
                mayGrow.Add(parameter);
        }

        Idle.RemoveWhere(instruction => instruction.Op is Op.Reach && Entering(instruction.Result) is null);
    }

    private bool IsPredictable(Value value) => DependenceOf(value) != Dependence.Other;

    private bool CanTestAhead(Value condition, Instruction check) => condition.Definition switch
    {
        { Op: Op.Constant } => false,
        _ when DependenceOf(condition) == Dependence.Steady => true,
        { Op: Op.IsWhole, Operands: [var scalar] } => IsLinear(scalar),

        // An index such as `j - 1` under `if (j > 0)` would fail at one end, and is left in the loop.
        { Op: Op.Below, Operands: [var index, var limit] } => IsPredictable(index) && IsPredictable(limit)
            && (index == Counted!.Counter || limit.AsInteger >= int.MaxValue || layout.ParentOf(check)!.Op is not Op.If),
        _ => false,
    };

    private Dependence DependenceOf(Value value)
    {
        if (!layout.IsInside(value, loop))
            return Dependence.Steady;
        if (value == Counted?.Counter)
            return Dependence.Linear;
        return dependences.TryGetValue(value, out var known) ? known : dependences[value] = Derive(value);
    }

    private Dependence Derive(Value value)
    {
        if (value.Op is Op.Dimension)
            return Entering(value.Source) is null ? Dependence.Other : Dependence.Steady;
        if (value.Op is not (Op.Simple or Op.ArrayLength) || CanTrap(value))
            return Dependence.Other;
        var operands = Array.ConvertAll(value.Operands, DependenceOf);
        return operands.Max() is not Dependence.Linear and var widest ? widest : value.Op switch
        {
            Op.ToScalar or Op.ToInteger => Dependence.Linear,
            Op.Saturate when IsCovered(value.Definition!) => Dependence.Linear,
            Op.Arithmetic { Operator: NumericOperator.Add or NumericOperator.Subtract or NumericOperator.Negate } =>
                Dependence.Linear,
            Op.Arithmetic { Operator: NumericOperator.Multiply } when operands.Contains(Dependence.Steady) => Dependence.Linear,
            _ => Dependence.Other,
        };
    }

    private static bool CanTrap(Value value) => value.Type == DataType.Integer
        && value.Op is Op.Arithmetic { Operator: NumericOperator.Divide or NumericOperator.Remainder }
        && value.Operands[1].AsInteger is not > 0;
}

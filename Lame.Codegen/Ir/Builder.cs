using Lame.Frontend.Text;
using Lame.Frontend.Typed;

namespace Lame.Codegen.Ir;

/// <summary>
/// Builds the body of one function. Every instruction is folded and value-numbered as it is added, so each pass that
/// rebuilds a function also cleans up after itself.
/// </summary>
internal sealed partial class Builder(SourceSpan span)
{
    private readonly Dictionary<Op.Constant, Value> constants = [];
    private readonly ScopedMap<Computation, Instruction> available = new();
    private readonly ScopedMap<Value, Value> equalities = new();
    private List<Instruction> instructions = [];
    private int depth;
    private int made;
    private int clockReadings;

    /// <summary>The position given to new instructions.</summary>
    public SourceSpan Span { get; set; } = span;

    /// <summary>False after a terminator. What is added then is dropped.</summary>
    public bool IsReachable { get; private set; } = true;

    public Value Constant(Op.Constant op)
    {
        if (constants.TryGetValue(op, out var known))
            return known;
        var definition = new Instruction(op, [], Span);
        var value = new Value(Signatures.ResultTypes(op, [])[0], 0) { Definition = definition };
        definition.Results = [value];
        if (op is Op.Table table)
            value.Shape = new Shape(Integer(table.Rows), Integer(table.Columns));
        return constants[op] = value;
    }

    public Value Add(Op op, params Value[] operands) => AddMany(op, operands)[0];

    /// <summary>Adds an instruction that has no regions and any number of results.</summary>
    public Value[] AddMany(Op op, params Value[] operands)
    {
        operands = Array.ConvertAll(operands, Known);
        if (op is Op.Fused fused)
            (op, operands) = Normalise(fused, operands);
        if (op is Op.Check && operands[0].AsBoolean == true)
            return [];
        if (IsReachable && Fold(op, operands) is { } folded)
            return [Known(folded)];
        if (!IsWorthSharing(op, operands))
            return Append(op, operands).Results;

        var computation = Describe(op, operands);
        if (!available.TryGet(computation, out var instruction))
            available.Set(computation, instruction = Append(op, operands));
        return Array.ConvertAll(instruction.Results, Known);
    }

    /// <summary>The result of an equal instruction above, if there is one.</summary>
    public Value? Find(Op op, params Value[] operands) =>
        available.TryGet(Describe(op, operands), out var found) ? found.Result : null;

    /// <summary>The simplest value that the checks and branches above prove equal to this one.</summary>
    public Value Known(Value value) => equalities.TryGet(value, out var simpler) ? Known(simpler) : value;

    private Instruction Append(Op op, Value[] operands)
    {
        var instruction = new Instruction(op, operands, Span);
        instruction.Results = [.. Signatures.ResultTypes(op, operands).Select(type => NewValue(type, instruction))];
        var shapes = instruction.Results.Select((_, i) => DimensionsOf(op, operands, i)).ToList();
        Place(instruction);
        foreach (var (result, (rows, columns)) in instruction.Results.Zip(shapes))
            GiveShape(result, rows, columns);

        if (op.Effect == Effect.ReadsClock)
            clockReadings++;
        if (op is Op.Terminator)
            IsReachable = false;
        else if (NeverReturns(instruction))
            Append(new Op.Unreachable(), []);
        else if (op is Op.Check)
            Assume(operands[0], true, equatesIntegers: true);
        return instruction;
    }

    private Value NewValue(DataType type, Instruction? definition) =>
        new(type, depth) { Definition = definition, Order = ++made };

    private static bool NeverReturns(Instruction instruction) => instruction.Op switch
    {
        Op.Check => instruction.Operands[0].AsBoolean == false,
        Op.Native native => native.Function.Traits.HasFlag(NativeTraits.NeverReturns),
        _ => false,
    };

    private void Place(Instruction instruction)
    {
        if (IsReachable)
            instructions.Add(instruction);
    }

    private void Assume(Value condition, bool truth, bool equatesIntegers = false)
    {
        if (condition.IsConstant)
            return;
        equalities.Set(condition, Boolean(truth));
        switch (condition.Definition)
        {
            case { Op: Op.Not, Operands: [var operand] }:
                Assume(operand, !truth, equatesIntegers);
                break;
            case { Op: Op.And or Op.Or, Operands: [var left, var right] } when truth == condition.Op is Op.And:
                Assume(left, truth, equatesIntegers);
                Assume(right, truth, equatesIntegers);
                break;
            case { Op: Op.Compare { Relation: Relation.Equal }, Operands: [var left, var right] }
                when truth && equatesIntegers && left.Type == DataType.Integer:
                Equate(Known(left), Known(right));
                break;
        }
    }

    /// <summary>The older one stays, since the newer may be computed from it.</summary>
    private void Equate(Value left, Value right)
    {
        var (kept, replaced) = right.Order < left.Order ? (right, left) : (left, right);
        if (kept != replaced && !replaced.IsConstant)
            equalities.Set(replaced, kept);
    }

    /// <summary>
    /// To share a matrix that is about to be changed, or that is only filled, would trade cheap work for a copy.
    /// </summary>
    private static bool IsWorthSharing(Op op, Value[] operands) => op switch
    {
        Op.Map => operands.Any(operand => operand.IsMatrix),
        Op.Terminator or Op.SetElement or Op.Reach or Op.Resize or Op.Reshape or Op.Blank or Op.Update or Op.NewCache => false,
        Op.Append or Op.ToText or Op.NewArray or Op.TakeItem or Op.SetItem or Op.Copy => false,
        _ => op.Effect <= Effect.Warns,
    };

    private Computation Describe(Op op, Value[] operands) => new(
        op,
        operands,
        op is Op.Simple or Op.View or Op.Check ? 0 : clockReadings,
        op.Effect == Effect.Warns ? Span : null);

    /// <summary>Work is not shared across a reading of the clock, nor a warning between positions.</summary>
    private readonly record struct Computation(Op Op, Value[] Operands, int ClockReadings, SourceSpan? Position)
    {
        public bool Equals(Computation other) => Op == other.Op && Operands.AsSpan().SequenceEqual(other.Operands)
            && ClockReadings == other.ClockReadings && Position == other.Position;

        public override int GetHashCode()
        {
            int hash = HashCode.Combine(Op, ClockReadings, Position?.Start);
            foreach (var operand in Operands)
                hash = HashCode.Combine(hash, operand);
            return hash;
        }
    }
}

using Lame.Codegen.Analysis;
using Lame.Codegen.Ir;
using Lame.Frontend.Typed;

namespace Lame.Codegen.Passes;

/// <summary>
/// Applies the intervals. A number or a dimension with one possible value becomes a constant, which removes checks and fixes
/// shapes. A scalar that is always whole gets an integer twin, through branches and loops too, which its indices and
/// comparisons use; whichever of the two is left unused then dies.
/// </summary>
internal sealed class Narrowing : Rewriter
{
    /// <summary>Beyond every twin.</summary>
    private const long Far = 2 * Builder.ExactLimit;

    private readonly Dictionary<Value, Value> twins = [];
    private readonly Dictionary<Instruction, Value[]> destinations = [];
    private readonly FunctionFacts facts;
    private readonly Layout layout;

    private Narrowing(IrFunction function, FunctionFacts facts)
        : base(function) => (this.facts, layout) = (facts, new Layout(function));

    public static void Run(IrProgram program)
    {
        var facts = new ProgramFacts(program);
        var reached = program.Functions().FindAll(function => facts[function] is not null);
        foreach (var function in reached.Where(function => !function.IsEntry))
        {
            if (facts[function]!.Results is { } results)
                function.Results = [.. function.Results.Zip(results.Chunk(2), WithShape)];
        }

        reached.ForEach(function => new Narrowing(function, facts[function]!).Run());

        static Slot WithShape(Slot slot, Interval[] sizes) =>
            slot.Type == DataType.Matrix ? new Slot(slot.Type, (long?)sizes[0].Constant, (long?)sizes[1].Constant) : slot;
    }

    protected override Slot SlotOf(Value parameter) => facts.SlotOf(parameter);

    protected override void Replace(Value old, Value replacement) => base.Replace(old, ConstantFor(old) ?? replacement);

    protected override Value[] Passed(Instruction terminator) => destinations.TryGetValue(terminator, out var merged)
        ? [.. New(terminator.Operands), .. TwinsFor(merged, terminator.Operands)]
        : New(terminator.Operands);

    protected override Value? SteadyDimension(Instruction loop, int position, Func<Value, Value> dimensionOf) =>
        ConstantFor(dimensionOf(loop.Regions[0].Parameters[position])) ?? base.SteadyDimension(loop, position, dimensionOf);

    protected override Value[]? Rewrite(Instruction instruction) => instruction.Op switch
    {
        Op.Simple when ConstantFor(instruction.Result) is { } constant => [constant],
        Op.Simple => Simplify(instruction, facts.OperandsOf(instruction)) is { } simpler ? [simpler] : Copy(instruction),
        Op.Reach when facts.OperandsOf(instruction) is [var row, var rows, var column, var columns]
            && row.High < rows.Low && column.High < columns.Low => [New(instruction.Operands[0])],
        Op.If or Op.Labelled => WithKnownShapes(instruction, Merge(instruction)),
        Op.Call => WithKnownShapes(instruction, Copy(instruction)),
        _ => Copy(instruction),
    };

    private Value? ConstantFor(Value old) => old.IsManaged || facts[old].Constant is not { } number ? null
        : old.Type == DataType.Boolean ? Builder.Boolean(number != 0)
        : old.Type == DataType.Integer ? Builder.Integer((long)number)
        : Builder.Scalar(number);

    private Value[] WithKnownShapes(Instruction instruction, Value[] results) =>
        [.. results.Zip(instruction.Results, WithKnownShape)];

    /// <summary>A reshape to the shape that a matrix already has costs nothing, and shows it to every later pass.</summary>
    private Value WithKnownShape(Value result, Value old) =>
        result.IsMatrix && facts.SlotOf(old) is var slot && (slot.IsSmall || old.Op is Op.Call)
            ? Builder.Add(new Op.Reshape(), result, OrElse(slot.Rows, result.Rows), OrElse(slot.Columns, result.Columns))
            : result;

    private Value OrElse(long? constant, Value value) => constant is null ? value : Builder.Integer(constant.Value);

    private bool DeservesTwin(Value merged) =>
        merged.Type == DataType.Scalar && facts[merged] is { FitsInteger: true, Constant: null };

    private bool HasTwin(Value old) => twins.ContainsKey(old) || New(old).Op is Op.ToScalar;

    private Value Twin(Value old) => twins.TryGetValue(old, out var twin) ? Builder.Known(twin) : Builder.ToInteger(New(old));

    private IEnumerable<Value> TwinsFor(Value[] merged, Value[] arriving) =>
        arriving.Where((_, i) => DeservesTwin(merged[i])).Select(Twin);

    /// <summary>The twins travel after the values that were already there.</summary>
    private Value[] Merge(Instruction instruction)
    {
        layout.ArrivalsAt(instruction).ForEach(arrival => destinations[arrival] = instruction.Results);
        if (instruction is not { Op: Op.Loop loop, Regions: [var body] })
            return Receive(instruction.Results, Copy(instruction));

        if (body.Yielded is not null)
            destinations[body.Terminator] = body.Parameters;
        var first = TwinsFor(body.Parameters, instruction.Operands).Select(twin => new Builder.Carried(twin));
        var results = Builder.Loop(
            loop, [.. CarriedBy(instruction), .. first], parameters => CopyRegion(body, Receive(body.Parameters, parameters)));
        return Receive(instruction.Results, results);
    }

    private Value[] Receive(Value[] merged, Value[] values)
    {
        if (values.Length == 0)
            return values;
        var received = values[..merged.Length];
        int next = merged.Length;
        foreach (var (i, old) in merged.Index().Where(each => DeservesTwin(each.Item)))
        {
            twins[old] = values[next++];
            if (!facts[old].MayBeNegativeZero)
                received[i] = Builder.ToScalar(twins[old]);
        }

        return received;
    }

    private Value? Simplify(Instruction instruction, Interval[] known)
    {
        var (left, right) = (instruction.Operands[0], instruction.Operands[^1]);

        // For an index that is not negative, the loop's own test may have settled it.
        if (instruction.Op is Op.Below && known[0].Low >= 0
            && Builder.Find(new Op.Compare(Relation.Less), New(left), New(right)) is { } test)
            return Builder.Known(test).IsConstant ? test : null;
        if (left.Type != DataType.Scalar)
            return null;
        return instruction.Op switch
        {
            Op.ToInteger => Twin(left),
            Op.Arithmetic arithmetic when known.All(each => each.FitsInteger) && facts[instruction.Result].FitsInteger =>
                Calculate(instruction, arithmetic.Operator, known),
            Op.Compare compare when HasTwin(left) && known[0].FitsInteger =>
                Compare(instruction, left, compare.Relation, right, known[1]),
            Op.Compare compare when HasTwin(right) && known[1].FitsInteger =>
                Compare(instruction, right, compare.Relation.Mirrored(), left, known[0]),
            _ => null,
        };
    }

    /// <summary>Gives the result a twin, and replaces the scalar too where that is the cheaper way to it.</summary>
    private Value? Calculate(Instruction instruction, NumericOperator @operator, Interval[] known)
    {
        var (operands, result) = (instruction.Operands, facts[instruction.Result]);
        bool isRemainder = @operator == NumericOperator.Remainder
            || (@operator == NumericOperator.Modulo && known.All(each => each.Low >= 0));
        if (!isRemainder && !operands.Any(HasTwin))
            return null;

        // At 2^53 the scalar may have been rounded. A step of 1 rounds back to where it was.
        bool mayRound = result.Magnitude >= Builder.ExactLimit;
        var twin = @operator switch
        {
            NumericOperator.Floor or NumericOperator.Ceil or NumericOperator.Trunc or NumericOperator.Round => Twin(operands[0]),
            _ when isRemainder => Builder.Apply(NumericOperator.Remainder, Array.ConvertAll(operands, Twin)),
            NumericOperator.Add or NumericOperator.Subtract when mayRound =>
                Builder.Add(new Op.Saturate(), Builder.Apply(@operator, Array.ConvertAll(operands, Twin))),
            NumericOperator.Multiply when mayRound => null,
            NumericOperator.Modulo => null,
            _ => Builder.Apply(@operator, Array.ConvertAll(operands, Twin)),
        };
        if (twin is null)
            return null;
        twins[instruction.Result] = twin;
        return isRemainder && !result.MayBeNegativeZero ? Builder.ToScalar(twin) : null;
    }

    /// <summary><c>i &lt; x</c> is <c>i &lt; ceil(x)</c>, which makes a loop countable whatever its bound.</summary>
    private Value? Compare(Instruction instruction, Value counter, Relation relation, Value bound, Interval known)
    {
        if (known.FitsInteger)
            return Builder.Compare(relation, Twin(counter), Twin(bound));
        bool isSteady = layout.LoopOf(instruction) is { } loop && IsSteady(bound, loop);
        if (!isSteady || relation is Relation.Equal or Relation.NotEqual)
            return null;

        var limit = New(bound);
        var whole = Builder.Apply(
            relation is Relation.Less or Relation.GreaterOrEqual ? NumericOperator.Ceil : NumericOperator.Floor, limit);
        var held = Builder.Apply(
            NumericOperator.Max, Builder.Apply(NumericOperator.Min, whole, Builder.Scalar(Far)), Builder.Scalar(-Far));
        var never = Builder.Integer(relation is Relation.Less or Relation.LessOrEqual ? -Far : Far);
        return Builder.Compare(
            relation, Twin(counter), Builder.Select(Builder.Equal(limit, limit), Builder.ToInteger(held), never));
    }

    private bool IsSteady(Value value, Instruction loop, int depth = 3) => !layout.IsInside(value, loop)
        || (depth > 0 && value.Op is Op.Simple && value.Operands.All(operand => IsSteady(operand, loop, depth - 1)));
}

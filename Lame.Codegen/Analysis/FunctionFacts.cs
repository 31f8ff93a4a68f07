using Lame.Codegen.Ir;
using Lame.Frontend.Typed;

namespace Lame.Codegen.Analysis;

/// <summary>
/// Runs a function on intervals. A loop starts from its first values and widens until nothing changes, and each branch and
/// check narrows the numbers that it tests. Dimensions are integers, so the same run finds constant shapes. Across an edge
/// a list of values is a list of intervals, two for each: the value and nothing, or a matrix's rows and columns.
/// </summary>
internal sealed class FunctionFacts
{
    private const int MaxRounds = 16;

    private readonly Dictionary<Value, Interval> defined = [];
    private readonly Dictionary<Value, (Interval Rows, Interval Columns)> shapes = [];
    private readonly Dictionary<Instruction, Interval[]> operands = [];
    private readonly Dictionary<Instruction, Interval[]> carried = [];
    private readonly Dictionary<Label, Interval[]?> arriving = [];
    private readonly ScopedMap<Value, Interval> refined = new();
    private readonly Func<IrFunction, Interval[], Interval[]?> call;

    /// <param name="call">Gives a callee's results for those arguments, or null for unknown.</param>
    public FunctionFacts(IrFunction function, Interval[] arguments, Func<IrFunction, Interval[], Interval[]?> call)
    {
        this.call = call;
        Bind(function.Body.Parameters, arguments);
        Results = Run(function.Body);
    }

    /// <summary>Null where it never returns.</summary>
    public Interval[]? Results { get; }

    /// <summary>Wherever the value can be seen.</summary>
    public Interval this[Value value] => value.Op switch
    {
        Op.Boolean boolean => Interval.Of(boolean.Value),
        Op.Integer integer => Interval.Integers(integer.Value, integer.Value),
        Op.Scalar scalar => Interval.Of(scalar.Value),
        _ => defined.TryGetValue(value, out var known) ? known : IntervalArithmetic.Unknown(value.Type),
    };

    public static Interval[] Unknown(IEnumerable<Value> values) =>
        [.. values.SelectMany(value =>
            Enumerable.Repeat(value.IsMatrix ? Interval.AnyDimension : IntervalArithmetic.Unknown(value.Type), 2))];

    public static Interval[]? Join(Interval[]? first, Interval[]? second) =>
        first is null || second is null ? first ?? second : [.. first.Zip(second, (a, b) => a.Join(b))];

    /// <summary>At a simple instruction, with what the tests above it add.</summary>
    public Interval[] OperandsOf(Instruction instruction) =>
        operands.TryGetValue(instruction, out var known)
            ? known
            : Array.ConvertAll(instruction.Operands, operand => this[operand]);

    /// <summary>For a parameter, or the result of a branch, a loop, a call or a growing write.</summary>
    public Slot SlotOf(Value value) => !shapes.TryGetValue(value, out var shape) ? value.Slot : new Slot(
        value.Type,
        value.Rows.AsInteger ?? (long?)shape.Rows.Constant,
        value.Columns.AsInteger ?? (long?)shape.Columns.Constant);

    private Interval Now(Value value) => refined.TryGet(value, out var narrower) ? narrower : this[value];

    private Interval[] Observe(Value[] values) =>
        [.. values.SelectMany<Value, Interval>(value =>
            value.IsMatrix ? [Now(value.Rows), Now(value.Columns)] : [Now(value), Interval.Either])];

    private void Bind(Value[] values, Interval[] intervals)
    {
        foreach (var (i, value) in values.Index())
        {
            if (value.IsMatrix)
                shapes[value] = (intervals[2 * i], intervals[(2 * i) + 1]);
            else
                defined[value] = intervals[2 * i].IsBounded ? intervals[2 * i] : IntervalArithmetic.Unknown(value.Type);
        }
    }

    /// <returns>What the region yields, or null where control does not reach its end.</returns>
    private Interval[]? Run(Region region, Value? condition = null, bool truth = true)
    {
        int mark = refined.Mark;
        if (condition is not null)
            Assume(condition, truth);
        var yielded = region.Instructions.TrueForAll(Step) ? Observe(region.Terminator.Operands) : null;
        refined.Restore(mark);
        return yielded;
    }

    /// <returns>Whether control goes on.</returns>
    private bool Step(Instruction instruction)
    {
        switch (instruction)
        {
            case { Op: Op.Simple op }:
                var known = operands[instruction] = Array.ConvertAll(instruction.Operands, Now);
                defined[instruction.Result] = IntervalArithmetic.Evaluate(op, instruction.Result.Type, known);
                return true;
            case { Op: Op.Dimension, Operands: [var matrix] }:
                var (rows, columns) = shapes.GetValueOrDefault(matrix, (Interval.AnyDimension, Interval.AnyDimension));
                var size = instruction.Op is Op.RowCount ? rows : columns;
                defined[instruction.Result] = size.IsBounded ? size.Meet(0, int.MaxValue) : Interval.AnyDimension;
                return true;
            case { Op: Op.ArrayLength }:
                defined[instruction.Result] = Interval.AnyDimension;
                return true;
            case { Op: Op.Reach, Operands: [var matrix, var row, var column] }:
                var sizes = operands[instruction] = [Now(row), Now(matrix.Rows), Now(column), Now(matrix.Columns)];
                shapes[instruction.Result] = (Grown(sizes[1], sizes[0]), Grown(sizes[3], sizes[2]));
                return true;
            case { Op: Op.Check, Operands: [var condition, ..] }:
                Assume(condition, true);
                return this[condition].High > 0;
            case { Op: Op.Call { Callee: var callee } }:
                return Finish(instruction, call(callee, Observe(instruction.Operands)) ?? Unknown(instruction.Results));
            case { Op: Op.Exit exit }:
                arriving[exit.Label] = Join(arriving[exit.Label], Observe(instruction.Operands));
                return false;
            default:
                return instruction.Regions.Length == 0
                    ? instruction.Op is not Op.Unreachable
                    : Finish(instruction, RunRegions(instruction));
        }

        static Interval Grown(Interval size, Interval index) =>
            new(Math.Max(size.Low, index.Low + 1), Math.Max(size.High, index.High + 1));
    }

    private bool Finish(Instruction instruction, Interval[]? results)
    {
        if (results is not null)
            Bind(instruction.Results, results);
        return results is not null;
    }

    private Interval[]? RunRegions(Instruction instruction)
    {
        if (instruction.Op is Op.Loop loop)
            return RunLoop(instruction, loop.Label);
        if (instruction.Op is Op.Block block)
        {
            arriving[block.Label] = null;
            return Join(Run(instruction.Regions[0]), arriving[block.Label]);
        }

        var condition = instruction.Operands[0];
        var first = this[condition].High > 0 ? Run(instruction.Regions[0], condition, true) : null;
        var second = this[condition].Low < 1 ? Run(instruction.Regions[1], condition, false) : null;
        if ((first is null) != (second is null))
            Assume(condition, second is null);
        return Join(first, second);
    }

    /// <summary>It resumes from where its last run ended, so that nested loops do not multiply the rounds.</summary>
    private Interval[]? RunLoop(Instruction loop, Label label)
    {
        var body = loop.Regions[0];
        var state = Join(carried.GetValueOrDefault(loop), Observe(loop.Operands))!;
        for (int round = 1; ; round++)
        {
            Bind(body.Parameters, carried[loop] = state);
            arriving[label] = null;
            Interval[] next = [.. state.Zip(Run(body) ?? state, (before, after) => before.Widen(after))];
            if (next.SequenceEqual(state))
                return arriving[label];
            state = round < MaxRounds ? next : Array.ConvertAll(next, _ => Interval.Anything);
        }
    }

    private void Assume(Value condition, bool truth)
    {
        switch (condition.Definition)
        {
            case { Op: Op.Not, Operands: [var operand] }:
                Assume(operand, !truth);
                break;
            case { Op: Op.And or Op.Or, Operands: [var left, var right] } when truth == condition.Op is Op.And:
                Assume(left, truth);
                Assume(right, truth);
                break;
            case { Op: Op.IsWhole, Operands: [var scalar] } when truth:
                refined.Set(scalar, (Now(scalar) with { IsWhole = true }).Meet(Interval.AnyInteger));
                break;
            case { Op: Op.Below, Operands: [var index, var limit] } when truth:
                Narrow(index, IntervalArithmetic.Refine(Now(index).Meet(0, Now(index).High), Relation.Less, Now(limit)));
                break;

            // That a comparison failed says nothing where an operand may be NaN.
            case { Op: Op.Compare compare, Operands: [var left, var right] }
                when truth || (Now(left).IsBounded && Now(right).IsBounded):
                var relation = truth ? compare.Relation : compare.Relation.Negated();
                Narrow(left, IntervalArithmetic.Refine(Now(left), relation, Now(right)));
                Narrow(right, IntervalArithmetic.Refine(Now(right), relation.Mirrored(), Now(left)));
                break;
        }
    }

    /// <summary>What is learnt of an index is also learnt of the number that it came from.</summary>
    private void Narrow(Value value, Interval interval)
    {
        if (value.IsConstant)
            return;
        refined.Set(value, interval);
        if (value.AsOffset is (var start, not 0 and var offset))
            Narrow(start, Now(start).Meet(Interval.Integers(interval.Low - offset, interval.High - offset)));
        else if (value.Op is Op.ToInteger or Op.ToScalar && Now(value.Source).IsWhole && interval.FitsInteger)
            Narrow(value.Source, Now(value.Source).Meet(interval));
    }
}

using Lame.Frontend.Typed;

namespace Lame.Codegen.Ir;

/// <summary>How freely an instruction may be treated, from most to least.</summary>
internal enum Effect
{
    /// <summary>Given the checks above it, it may be dropped, shared or run later.</summary>
    Pure,

    /// <summary>It may fail, so it keeps its place; but to run it again on the same operands changes nothing.</summary>
    Checks,

    /// <summary>As <see cref="Checks"/>, and it may warn, once for each position.</summary>
    Warns,

    Acts,

    /// <summary>It acts, and no work moves across it.</summary>
    ReadsClock,
}

/// <summary>
/// What an instruction does. Each summary opens with the operands. This file holds constants, numbers and control.
/// </summary>
internal abstract partial record Op
{
    public virtual Effect Effect => Effect.Pure;

    public abstract record Action : Op
    {
        public override Effect Effect => Effect.Acts;
    }

    public abstract record Constant : Op;

    public sealed record Boolean(bool Value) : Constant;

    public sealed record Integer(long Value) : Constant;

    /// <summary>Held as bits, so that the two zeros differ and NaN equals itself.</summary>
    public sealed record Scalar(long Bits) : Constant
    {
        public double Value => BitConverter.Int64BitsToDouble(Bits);
    }

    public sealed record Text(string Value) : Constant;

    public sealed record Table(int Rows, int Columns, ImmutableArray<double> Elements) : Constant;

    /// <summary>
    /// A cheap function of booleans and numbers. Integers have 64 bits, and the compiler sees to it that none overflows.
    /// </summary>
    public abstract record Simple : Op;

    public sealed record Arithmetic(NumericOperator Operator) : Simple;

    public sealed record Compare(Relation Relation) : Simple;

    public sealed record Not : Simple;

    public sealed record And : Simple;

    public sealed record Or : Simple;

    /// <summary>(condition, a, b).</summary>
    public sealed record Select : Simple;

    public sealed record ToScalar : Simple;

    /// <summary>(scalar): truncated, or any integer where that does not fit.</summary>
    public sealed record ToInteger : Simple;

    /// <summary>(scalar): whether <see cref="ToInteger"/> loses nothing.</summary>
    public sealed record IsWhole : Simple;

    /// <summary>(index, limit): 0 ≤ index &lt; limit. The limit is not negative.</summary>
    public sealed record Below : Simple;

    /// <summary>(integer): held to ±2^53, where a scalar counter stops moving.</summary>
    public sealed record Saturate : Simple;

    /// <summary>(a, b): the dimension that two are repeated to, given that they are equal or one is 1.</summary>
    public sealed record Broadcast : Simple;

    /// <summary>
    /// (condition, numbers…): a run-time error unless the condition holds. Each <c>{}</c> shows the next number.
    /// </summary>
    public sealed record Check(string Message) : Op
    {
        public override Effect Effect => Effect.Checks;
    }

    /// <summary>A run-time error if the stack is nearly full.</summary>
    public sealed record CheckStack : Op
    {
        public override Effect Effect => Effect.Checks;
    }

    public sealed record Call(IrFunction Callee) : Op
    {
        public override Effect Effect => Callee.Effect;
    }

    public sealed record Native(NativeFunction Function) : Op
    {
        public override Effect Effect =>
            Function.Traits.HasFlag(NativeTraits.ReadsClock) ? Effect.ReadsClock
            : (Function.Traits & (NativeTraits.Deterministic | NativeTraits.NeverReturns)) != 0 ? Effect.Checks
            : Effect.Acts;
    }

    /// <summary>(condition) with two regions; its results are what the one that runs yields.</summary>
    public sealed record If : Op;

    /// <summary>Has one region, and its results come from the exits that name it.</summary>
    public abstract record Labelled(Label Label) : Op;

    /// <summary>Its region runs once; to yield is to exit.</summary>
    public sealed record Block(Label Label) : Labelled(Label);

    /// <summary>(first values…) of its region's parameters; the region yields the next ones.</summary>
    /// <param name="IsFallback">Whether it is the checked twin of a faster loop, and so not worth tuning.</param>
    public sealed record Loop(Label Label, bool IsFallback = false) : Labelled(Label);

    public abstract record Terminator : Op;

    public sealed record Yield : Terminator;

    public sealed record Exit(Label Label) : Terminator;

    public sealed record Unreachable : Terminator;

    /// <summary>An empty cache.</summary>
    public sealed record NewCache(CacheType Type) : Op;

    /// <summary>
    /// (cache) with one region, which runs only if the cache is empty. Its one result is borrowed from the cache.
    /// </summary>
    public sealed record Cached : Op;

    /// <summary>(value): shows a debugger the variable's new value.</summary>
    public sealed record Bind(Variable Variable) : Action;

    /// <summary>(values…): keeps them alive until here for a debugger.</summary>
    public sealed record Keep : Action;
}

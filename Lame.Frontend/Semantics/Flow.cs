using Lame.Frontend.Typed;

namespace Lame.Frontend.Semantics;

/// <summary>Where control can go.</summary>
internal static class Flow
{
    /// <summary>Whether control can pass out of the statement's end. One with an error is taken not to let it.</summary>
    public static bool CanComplete(Statement statement) => statement switch
    {
        Return or Break or Continue or Evaluate { Expression: ErrorExpression } => false,
        Evaluate { Expression: NativeCall call } => !call.Function.Traits.HasFlag(NativeTraits.NeverReturns),
        Block block => block.Statements.All(CanComplete),
        If { Else: { } otherwise } branch => CanComplete(branch.Then) || CanComplete(otherwise),
        Loop { Condition: null or BooleanLiteral { Value: true } } endless => Breaks(endless.Body),
        _ => true,
    };

    /// <summary>Whether it holds a <c>break</c> that leaves the loop around it.</summary>
    private static bool Breaks(Statement statement) => statement switch
    {
        Break => true,
        Block block => block.Statements.Any(Breaks),
        If branch => Breaks(branch.Then) || (branch.Else is not null && Breaks(branch.Else)),
        _ => false,
    };
}

using Lame.Frontend.Typed;

namespace Lame.Frontend.Library;

/// <summary>
/// Keeps an assertion that holds from building its message:
/// <c>assert(ok, "x is " + x);</c> becomes <c>if (!ok) assert(false, "x is " + x);</c>
/// </summary>
internal static class Assertions
{
    public const string WithMessage = "assert_with_message";

    /// <summary>The statement that evaluates <paramref name="call"/>, which may be a call to anything.</summary>
    public static Statement Evaluate(Expression call) =>
        call is Call { Function: { Name: WithMessage, Span.File.IsLibrary: true }, Arguments: [var ok, var message] } assertion
        && IsHarmless(message)
            ? new If(new Not(ok, call.Span),
                new Evaluate(assertion with { Arguments = [new BooleanLiteral(false, call.Span), message] }, call.Span), null,
                call.Span)
            : new Evaluate(call, call.Span);

    /// <summary>Whether it can neither fail nor have an effect.</summary>
    private static bool IsHarmless(Expression expression) => expression switch
    {
        StringLiteral or ScalarLiteral or BooleanLiteral or VariableRead => true,
        Conversion conversion => conversion.Type != DataType.Integer && IsHarmless(conversion.Operand),
        Arithmetic arithmetic => arithmetic.Type == DataType.Scalar && arithmetic.Operands.All(IsHarmless),
        Comparison comparison => IsHarmless(comparison.Left) && IsHarmless(comparison.Right),
        IntrinsicCall
        {
            Intrinsic: Intrinsic.Join or Intrinsic.Rows or Intrinsic.Columns or Intrinsic.Transpose
                or Intrinsic.Sum or Intrinsic.Norm,
        } call => call.Arguments.All(IsHarmless),
        _ => false,
    };
}

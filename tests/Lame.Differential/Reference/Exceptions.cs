using System.Diagnostics.CodeAnalysis;

namespace Lame.Differential.Reference;

/// <summary>The program has no one right behaviour, or costs too much to evaluate.</summary>
internal sealed class UnpredictableException(string reason) : Exception(reason);

/// <summary>The program calls <c>exit</c>.</summary>
internal sealed class ExitException(int status) : Exception
{
    public int Status { get; } = status;
}

/// <summary>A run-time error in the program, at the operation that the evaluator last began.</summary>
internal sealed class FaultException : Exception
{
    public static void Require([DoesNotReturnIf(false)] bool holds)
    {
        if (!holds)
            throw new FaultException();
    }
}

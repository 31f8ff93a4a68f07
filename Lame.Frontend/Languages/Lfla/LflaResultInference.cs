using Lame.Frontend.Diagnostics;
using Lame.Frontend.Library;
using Lame.Frontend.Semantics;
using Lame.Frontend.Typed;

namespace Lame.Frontend.Languages.Lfla;

/// <summary>
/// Finds each function's result by checking its body as a trial, whose diagnostics are dropped. The first <c>return</c> whose
/// type is known decides. A function that has none yet is tried again when one that it calls has been decided.
/// </summary>
internal static class LflaResultInference
{
    public static void Run(LflaFunctions functions, IEnumerable<DeclaratorSyntax> globals, LibraryLinker library)
    {
        Scope<Declared<LflaType>> scope = new();
        foreach ((LflaType type, var name, _, _) in globals)
            scope.Declare(name.Text, new(new Variable(name.Text, type.Representation, name.Span), type));

        var waitingFor = functions.All.ToDictionary(function => function, _ => new HashSet<LflaFunction>());
        Queue<LflaFunction> pending = new(functions.All.Where(IsOpen));
        HashSet<LflaFunction> queued = [.. pending];
        while (pending.TryDequeue(out LflaFunction? function))
        {
            queued.Remove(function);
            LflaContext trial = new(new DiagnosticBag(), library, functions, scope);
            Try(function, trial);
            if (IsOpen(function))
            {
                foreach (LflaFunction callee in trial.Called.Where(IsOpen))
                    waitingFor[callee].Add(function);
                continue;
            }

            foreach (LflaFunction caller in waitingFor[function].Where(IsOpen).Where(queued.Add))
                pending.Enqueue(caller);
        }

        foreach (LflaFunction function in functions.All)
            function.Settle();
    }

    private static bool IsOpen(LflaFunction function) => function.Result == LflaType.Error;

    private static void Try(LflaFunction function, LflaContext trial)
    {
        try
        {
            Statement body = new LflaStatementChecker(trial, function).CheckFunction(function);
            function.MayGiveNothing |= Flow.CanComplete(body);
        }
        catch (CheckAbandonedException)
        {
            // The real check meets the same errors.
        }
    }
}

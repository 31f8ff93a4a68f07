using System.Text.RegularExpressions;
using Lame.Differential.Reference;
using Lame.Frontend;
using Lame.Frontend.Diagnostics;
using Lame.Frontend.Languages;
using Lame.Frontend.Text;

namespace Lame.Differential;

/// <summary>A program, and the one behaviour that the language allows it.</summary>
internal sealed partial record Trial(string Source, Behaviour Expected)
{
    public const string FileName = "prog.lame";

    /// <returns>Null where the program may behave in more than one way.</returns>
    /// <exception cref="InvalidDataException">The front end refuses it.</exception>
    public static Trial? Of(string source)
    {
        CheckResult check = FrontEnd.Check(new SourceFile(FileName, source), SourceLanguage.Lame, MemoryImportLoader.Empty);
        if (check.Program is null)
            throw new InvalidDataException(new DiagnosticRenderer().Render(check.Diagnostics) + source);
        return Evaluator.Predict(check.Program) is { } behaviour ? new Trial(source, behaviour) : null;
    }

    /// <param name="ran">A run of the compiled program.</param>
    /// <param name="linesAbove">How far down it stood in the compiled file.</param>
    /// <returns>How the run differs from what is expected, or null.</returns>
    public Disagreement? Judge(Outcome ran, int linesAbove)
    {
        string? failure = Failure().Match(ran.Errors) is { Success: true, Groups: [_, var line, var column] }
            ? $"{FileName}:{int.Parse(line.Value) - linesAbove}:{column}"
            : null;
        if (ran.Status != Expected.Status || failure != Expected.Failure)
        {
            return new Disagreement(
                $"it ends with status {ran.Status} and not {Expected.Status}, or elsewhere",
                $"expected failure: {Expected.Failure ?? "none"}\n{ran.Errors}");
        }

        if (ran.Errors.Contains(": warning", StringComparison.Ordinal) != Expected.Warns)
            return new Disagreement(Expected.Warns ? "it does not warn" : "it warns", ran.Errors);
        return ran.Output == Expected.Output ? null : new Disagreement("the output differs", FirstDifference(ran.Output));
    }

    private string FirstDifference(string output)
    {
        (string[] expected, string[] actual) = (Expected.Output.Split('\n'), output.Split('\n'));
        int line = expected.AsSpan().CommonPrefixLength(actual);
        return $"line {line + 1}\nexpected: {expected.ElementAtOrDefault(line)}\n but was: {actual.ElementAtOrDefault(line)}";
    }

    [GeneratedRegex(@"^\S+:(\d+):(\d+): runtime error:", RegexOptions.Multiline)]
    private static partial Regex Failure();
}

/// <param name="Kind">What a reduced program must go on doing.</param>
internal sealed record Disagreement(string Kind, string Detail)
{
    public override string ToString() => $"{Kind}:\n{Detail}";
}

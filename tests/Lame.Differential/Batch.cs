using System.Text.RegularExpressions;

namespace Lame.Differential;

/// <summary>
/// Programs that are compiled as one file, so that they share the cost of starting the compiler and the linker. Each has names
/// of its own and stands whole in one branch, so the optimiser knows as much about it as if it stood alone. Each has its own run.
/// </summary>
internal sealed partial record Batch(ImmutableArray<Trial> Trials)
{
    /// <summary>More flags for every compile, such as <c>--sanitize</c>.</summary>
    private static readonly string ExtraFlags = Environment.GetEnvironmentVariable("LAME_FUZZ_FLAGS") ?? "";

    public string Source => Trials is [var only]
        ? only.Source
        : "scalar chosen = read_scalar();\n" + string.Concat(Trials.Select(Branch));

    /// <summary>Takes the first programs that have one right behaviour.</summary>
    public static Batch Of(IEnumerable<string> sources, int most) => new(
        [.. sources.Select((source, index) => Trial.Of(OwnName().Replace(source, $"$0_{index}"))).OfType<Trial>().Take(most)]);

    /// <returns>The first disagreement, with its trial unless the whole compile failed.</returns>
    public (Trial? Trial, Disagreement Disagreement)? Run(string flags)
    {
        using Workspace workspace = new();
        workspace.Write(Trial.FileName, Source);
        Trial? running = null;
        try
        {
            string[] words = $"{flags} {ExtraFlags}".Split(' ', StringSplitOptions.RemoveEmptyEntries);
            if (workspace.Compiler([Trial.FileName, "-o", "prog", "--verify", .. words]) is { Status: not 0 } refusal)
                return (null, new Disagreement("the compiler fails", refusal.Errors));

            int linesAbove = Trials is [_] ? 0 : 2;
            foreach ((int index, Trial trial) in Trials.Index())
            {
                running = trial;
                Outcome ran = workspace.Run(new Command(workspace.PathOf("prog"))
                {
                    Input = $"{index}\n",
                    Environment = Sanitizers.Options(detectsLeaks: trial.Expected.Status == 0),
                });
                if (trial.Judge(ran, linesAbove) is { } disagreement)
                    return (trial, disagreement);
                linesAbove += Branch(trial, index).Count('\n');
            }

            return null;
        }
        catch (TimeoutException hang)
        {
            return (running, new Disagreement("it hangs", hang.Message));
        }
    }

    /// <summary>The one empty line of a generated program parts its top level from its functions.</summary>
    private static string Branch(Trial trial, int index) => $"if (chosen == {index}) {{\n{trial.Source.Replace("\n\n", "\n}\n")}";

    /// <summary>The generator's names end in a number.</summary>
    [GeneratedRegex(@"\b(?!log|atan)[A-Za-z]+\d+\b")]
    private static partial Regex OwnName();
}

using CsCheck;
using Lame.Differential.Generation;

namespace Lame.Differential;

/// <summary>Random programs must behave at every level of optimisation as the reference evaluator says.</summary>
public sealed class DifferentialTests
{
    private const int BatchSize = 20;

    private static readonly string[] Levels = ["-O0", "-O2", "-O3"];

    private static readonly string[] Variants = ["", "", "--fp-model strict", "", "--no-blas", "", "", "--cpu generic", "", ""];

    /// <summary><c>LAME_FUZZ_SEEDS=500:600</c> picks others, up to but not including the second.</summary>
    private static IEnumerable<int> Seeds()
    {
        int[] bounds = [.. (Environment.GetEnvironmentVariable("LAME_FUZZ_SEEDS") ?? "0:8").Split(':').Select(int.Parse)];
        return Enumerable.Range(bounds[0], bounds[1] - bounds[0]);
    }

    [TestCaseSource(nameof(Seeds))]
    public void SeededProgramsAgree(int seed) => Check(ProgramsFrom(seed), Variants[seed % Variants.Length]);

    /// <summary>After a failure CsCheck goes on with ever smaller batches, and prints the seed that repeats the last.</summary>
    [Test]
    [Category("Fuzz")]
    [Explicit("It compiles over 10,000 programs.")]
    public void FreshProgramsAgree() =>
        Gen.Select(new ProgramGenerator().Array[1, BatchSize], Gen.OneOf(Variants)).Sample(
            Check, iter: 1200, print: sample => $"{sample.Item1.Length} programs");

    /// <summary>Programs that are set aside, or that stop early, would leave the net in place but empty.</summary>
    [Test]
    public void MostProgramsAreConclusiveAndSomeFail()
    {
        Batch batch = Batch.Of(ProgramsFrom(0).Take(200), most: 200);
        using (Assert.EnterMultipleScope())
        {
            Assert.That(batch.Trials, Has.Length.GreaterThan(170));
            Assert.That(batch.Trials.Count(trial => trial.Expected.Failure is not null), Is.InRange(15, 60));
        }
    }

    private static IEnumerable<string> ProgramsFrom(int seed)
    {
        for (PCG random = new((uint)seed, 0x9E3779B97F4A7C15 * (ulong)(seed + 1)); ;)
            yield return ProgramWriter.Write(random);
    }

    // CsCheck needs an exception, but NUnit's own would fail the test at once.
    private static void Check(IEnumerable<string> sources, string variant)
    {
        Batch batch = Batch.Of(sources, BatchSize);
        foreach (string level in Levels)
        {
            if (Reducer.FindFault(batch, $"{level} {variant}") is { } report)
                throw new InvalidProgramException("\n" + report);
        }
    }
}

namespace Lame.Tests.Programs;

/// <summary>What the front end accepts, however long or deep, the rest of the compiler takes too.</summary>
public sealed class LargeProgramTests
{
    private const string Unknowns = "scalar x = 1 + arg_count(); matrix A = ones(x, 20);\n";

    [TestCase("println ", "(x + ", "x", ")", 1_900, "1901")]
    [TestCase("", "if (x > 0) { x++; ", "println x", ";}", 1_900, "1901")]
    [TestCase("", "if (x == 0) x = 2; else ", "println x", "", 10_000, "1")]
    [TestCase("println sum(", "A + ", "A)", "", 9_999, "200000")]
    public void DeepProgramRuns(string start, string opening, string middle, string closing, int count, string output)
    {
        using Workspace workspace = new();
        string program = workspace.Build($"{Unknowns}{start}{Repeat(opening, count)}{middle}{Repeat(closing, count)};");
        Assert.That(workspace.Run(program), Is.EqualTo(new Outcome(0, output + "\n", "")));
    }

    [Test]
    public void LargeLiteralIsConstantData([Values("-O0", "-O2")] string level)
    {
        using Workspace workspace = new();
        workspace.Write("prog.lame", $"{Unknowns}matrix L = {{{Repeat(Repeat("-1.5, ", 499) + "2;", 500)}}}; L[x] = 0; print L;");
        string code = workspace.Compiler("prog.lame", level, "--emit", "llvm", "-o", "-").Output;
        using (Assert.EnterMultipleScope())
        {
            Assert.That(code, Does.Contain("constant [250000 x double]"));
            Assert.That(code.Count('\n'), Is.LessThan(1_000));
        }
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}

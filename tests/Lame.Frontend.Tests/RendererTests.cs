using System.Text.RegularExpressions;
using Lame.Frontend.Diagnostics;
using static Lame.Frontend.Tests.Checking;

namespace Lame.Frontend.Tests;

public sealed class RendererTests
{
    [Test]
    public void LongLineIsCutAroundTheFault()
    {
        string[] lines = Check($"print {Repeat("1 + ", 5_000)}oops{Repeat(" + 1", 5_000)};").Rendered().Split('\n');

        Assert.That(lines.Max(line => line.Length), Is.LessThan(140));
        Assert.That(lines[2], Does.StartWith("1 | ...").And.EndWith("..."));
        Assert.That(
            lines[3].IndexOf("^^^^", StringComparison.Ordinal), Is.EqualTo(lines[2].IndexOf("oops", StringComparison.Ordinal)));
    }

    [Test]
    public void LongNameIsCutInTheMessage() =>
        Assert.That(Check($"print {Repeat("x", 100_000)};").Rendered(), Has.Length.LessThan(500));

    [Test]
    public void ThousandsOfErrorsAreCapped()
    {
        string rendered = Check(Repeat("print true + 1;\n", 10_000)).Rendered();

        Assert.That(rendered.AsSpan().Count("error["), Is.EqualTo(DiagnosticRenderer.MaxShown));
        Assert.That(rendered, Does.EndWith("note: only the first 20 errors are shown\n"));
    }

    [Test]
    public void WarningsDoNotCrowdOutAnError() =>
        Assert.That(Check(Repeat("print -2^2;\n", 1_000) + "print x;").Rendered(), Does.Contain("`x` is not declared"));

    [Test]
    public void ControlCharactersDoNotReachTheTerminal() =>
        Assert.That(Check("print \"\e[2J\u202E\" * 2; \a").Rendered().Where(c => c is '\e' or '\u202E' or '\a'), Is.Empty);

    [Test]
    public void UnderlineAllowsForTabsAndWideCharacters() => Assert.That(
        Check("\tprint \"行列😀\" + x;").Rendered().Split('\n')[..4],
        Is.EqualTo((string[])
        [
            "prog.lame:1:16: error[E0301]: `x` is not declared",
            "  |",
            "1 |     print \"行列😀\" + x;",
            "  |                      ^",
        ]));

    [Test]
    public void ColourAddsOnlyEscapes()
    {
        CheckResult result = Check("print {1} + 1; print -2^2;");
        string coloured = new DiagnosticRenderer { UsesColor = true }.Render(result.Diagnostics);

        Assert.That(coloured, Does.Contain("\e[1;31merror").And.Contain("\e[1;33mwarning"));
        Assert.That(Regex.Replace(coloured, @"\e\[[\d;]+m", ""), Is.EqualTo(result.Rendered()));
    }

    [Test]
    public void LabelInAnotherFileNamesThatFile() => Assert.That(
        Check("import \"lib.lame\";\nvoid f() {}", imports: new() { ["lib.lame"] = "\n\nvoid f() {}" }).Rendered(),
        Does.StartWith("prog.lame:2:6: error[E0305]").And.Contain("--> lib.lame:3:6"));
}

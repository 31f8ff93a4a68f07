using System.Text.RegularExpressions;
using Lame.Tests.Driver;

namespace Lame.Tests.Backend;

public sealed partial class DebuggerTests
{
    private const string Start = "break debugged.lame:2; run";

    [Test]
    public void NextVisitsTheLinesThatRunAndNoOthers([Values(null, Fixtures.OldestLlvm)] string? llvm)
    {
        int[] lines = [2, 12, 13, 14, 15, 16, 14, 15, 18, 19, 14, 22, 23, 24, 25, 23, 24, 25, 26, 28, 29, 28, 30, 31];
        Assert.That(LinesIn(Debug(Start + string.Concat(lines.Skip(1).Select(_ => "; next")), llvm: llvm)), Is.EqualTo(lines));
    }

    [Test]
    public void StepEntersFunctionsButNotTheLibrary()
    {
        string session = Debug("break 16; break 30; run; step; next; step; step; next; next; continue; step");
        Assert.That(LinesIn(session), Is.EqualTo([16, 4, 5, 3, 4, 6, 10, 30, 31]), session);
    }

    [Test]
    public void ALineThatDoesNotRunIsNotStoppedAt() =>
        Assert.That(LinesIn(Debug("break 7; break 8; break 31; run")), Is.EqualTo([31]));

    [Test]
    public void ABacktraceNamesEachCallAndItsArguments() => Assert.That(Debug("break count; run; backtrace"), Does.Match("""
        #0  count \(amount=52.5\) at .*counting.lame:3
        #1  .* scaled \(M=\.\.\., k=2.5\) at debugged.lame:5
        #2  .* main \(\) at debugged.lame:16
        """));

    [Test]
    public void EveryTypeIsShown() => Assert.That(
        ValuesIn(Debug("break 22; run; print A; print A.at[1][2]; print name; print ready; print total")),
        Is.EqualTo(
        [
            "{data = , rows = 3, cols = 3, at = {{2.5, 5, 7.5}, {10, 12.5, 15}, {1, 0, 0}}}", "15", " \"grid!\"", "true", "52.5",
        ]));

    [Test]
    public void TheOldestLlvmShowsAMatrixToo() => Assert.That(
        ValuesIn(Debug("break 13; run; print A; print *A.data@6", llvm: Fixtures.OldestLlvm)),
        Is.EqualTo(["{data = , rows = 2, cols = 3}", "{1, 2, 3, 4, 5, 6}"]));

    [Test]
    public void EachNameMeansWhatItDoesInTheSource() => Assert.That(
        ValuesIn(Debug("break 10; break 18; break 29; run; print ready; print M.rows; up; print total; "
            + "continue; print i; continue; print i")),
        Is.EqualTo(["true", "2", "52.5", "1", "10"]));

    [Test]
    public void ARunTimeErrorCanBeCaught() => Assert.That(
        Debug("break lame_fail_with_text; run; backtrace; frame function main; print n"),
        Does.Contain("main () at debugged.lame:31").And.EndWith("$1 = 2\n"));

    [Test]
    public void OptimisedCodeKeepsItsLines() => Assert.That(
        Debug("break lame_print_string; run; up; print total", "-O2"),
        Does.Contain("debugged.lame:29").And.Contain("$1 = 52.5"));

    [Test]
    public void ASiblingLanguageIsDebuggedAlike()
    {
        using Workspace workspace = new();
        workspace.Write("prog.matrx", """
            int twice(int n) {
                return 2 * n;
            }
            int main() {
                int count = 21;
                return twice(count);
            }
            """);
        workspace.Compiler("prog.matrx", "-g", "--verify").Succeeded();
        Assert.That(
            workspace.Shell("gdb -nx -batch -ex 'break twice' -ex run -ex up -ex 'print count' prog").Succeeded(),
            Does.Contain("twice (n=21) at prog.matrx:2").And.Contain("main () at prog.matrx:6").And.EndWith("$1 = 21\n"));
    }

    /// <param name="commands">With semicolons between them.</param>
    private static string Debug(string commands, string level = "-O0", string? llvm = null)
    {
        using Workspace workspace = new();
        workspace.AddFixtures("debugged.lame", "counting.lame");
        workspace.CompilerWith("LAME_LLVM_LIBRARY", llvm, "debugged.lame", "-g", level, "--verify").Succeeded();

        // The C library's own debugging information, where it is installed, would be stepped into.
        string[] setUp = ["-nx", "-batch", "-iex", "set debug-file-directory", "-iex", "set debuginfod enabled off"];
        var script = commands.Split("; ").Prepend("list debugged.lame:1,1").SelectMany(each => new[] { "-ex", each });
        string session = workspace.Run("gdb", [.. setUp, .. script, "debugged"]).Succeeded();
        return session[session.IndexOf('\n', StringComparison.Ordinal)..];
    }

    private static int[] LinesIn(string session) => [.. SourceLine().Matches(session).Select(line => int.Parse(line.Value))];

    private static string[] ValuesIn(string session) =>
        [.. PrintedValue().Matches(Address().Replace(session, "")).Select(value => value.Value)];

    [GeneratedRegex(@"^\d+(?=\t)", RegexOptions.Multiline)]
    private static partial Regex SourceLine();

    [GeneratedRegex(@"(?<=^\$\d+ = ).*", RegexOptions.Multiline)]
    private static partial Regex PrintedValue();

    [GeneratedRegex("0x[0-9a-f]+")]
    private static partial Regex Address();
}

using System.Text.RegularExpressions;
using static Lame.Tests.Driver.DriverWorkspace;

namespace Lame.Tests.Driver;

public sealed partial class CommandLineTests
{
    private const string Chain =
        "matrix A = rand(200, 200); matrix v = rand(200, 1); println size_rows (A * A * v) + sum(A * A * v) * 0;";

    [TestCase("", "no source file")]
    [TestCase("run", "no source file")]
    [TestCase("absent.lame", "cannot read `absent.lame`: no such file")]
    [TestCase("build prog.lame", "`build` is neither a file nor a command")]
    [TestCase(".", "it is a folder")]
    [TestCase("/dev/zero", "larger than 256 MB")]
    [TestCase("prog.lame other.lame", "unexpected argument `other.lame`")]
    [TestCase("prog.lame --bogus", "unknown option `--bogus`")]
    [TestCase("-static prog.lame", "did you mean `--static`?")]
    [TestCase("run prog.lame -x", "unknown option `-x`")]
    [TestCase("-g run prog.lame", "must come first")]
    [TestCase("prog.lame -O4", "it takes 0, 1, 2, 3")]
    [TestCase("prog.lame -o", "-o")]
    [TestCase("prog.lame --emit bitcode", "static-lib")]
    [TestCase("prog.lame --fp-model quick", "strict, precise, fast")]
    [TestCase("prog.lame --language cobol", "lame")]
    [TestCase("prog.lame --target mips-linux-gnu", "aarch64-linux-gnu")]
    [TestCase("prog.lame --cpu abacus", "abacus")]
    [TestCase("prog.lame --target wasm32-wasi --cpu native", "--cpu native")]
    [TestCase("prog.lame --sysroot absent", "is not a folder")]
    [TestCase("prog.lame --sysroot .", "holds neither")]
    [TestCase("prog.lame --sanitize --static", "--static")]
    [TestCase("prog.lame --emit shared --static", "static-lib")]
    [TestCase("prog.lame --emit shared -o -", "header")]
    [TestCase("prog.lame -o .", "is a folder")]
    [TestCase("prog.lame -o absent/prog", "no such folder")]
    [TestCase("prog.lame -o other.lame", "named like a LAME source")]
    [TestCase("prog.lame -o /dev/full", "no space left")]
    public void AUsageErrorIsOneLineWithStatus2(string arguments, string message)
    {
        using Workspace workspace = new();
        workspace.Write("prog.lame", Hello);
        workspace.Compiler(arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)).FailedWith(2, message);
        Assert.That(workspace.Entries(), Is.EqualTo(["prog.lame"]));
    }

    [Test]
    public void TheVersionIsThatOfTheProject()
    {
        using Workspace workspace = new();
        Version version = typeof(Repository).Assembly.GetName().Version!;
        Assert.That(workspace.Compiler("--version").Succeeded(), Is.EqualTo($"{version.ToString(3)}\n"));
    }

    [Test]
    public void AFullStandardOutputIsNoBugInTheCompiler()
    {
        using Workspace workspace = new();
        workspace.Shell("\"$0\" --help > /dev/full").FailedWith(3, "input or output failed: no space left");
    }

    [TestCase("docs/cli.md")]
    [TestCase("packaging/lame-llvm.1")]
    public void TheManualsCoverEveryOptionInTheHelp(string page)
    {
        using Workspace workspace = new();
        string help = workspace.Compiler("--help").Succeeded();
        string manual = File.ReadAllText(Repository.PathOf(page)).Replace(@"\-", "-");
        string[] options = [.. LongOption().Matches(help).Select(match => match.Value)];
        Assert.That(help, Does.Contain("Examples:"));
        Assert.That(options, Does.Contain("--emit").And.Not.Contain("--verify"));
        Assert.That(options.Where(option => !manual.Contains(option)), Is.Empty);
    }

    [TestCase("lame-llvm ru", "run")]
    [TestCase("lame-llvm pr", "prog.lame")]
    [TestCase("lame-llvm prog.lame --fp", "--fp-model")]
    [TestCase("lame-llvm run prog.lame --target wa", "wasm32-wasi")]
    [TestCase("lame-llvm prog.lame --emit s", "shared static-lib")]
    public void BashCompletes(string line, string expected)
    {
        using Workspace workspace = new();
        workspace.Write("prog.lame", Hello);
        workspace.Write("prog.txt", "");
        string[] words = line.Split(' ');
        Outcome completed = workspace.Shell($$"""
            PATH=$(dirname "$0"):$PATH COMP_LINE='{{line}}' COMP_POINT={{line.Length}}
            source '{{Dist}}/share/bash-completion/completions/lame-llvm'
            _lame_llvm lame-llvm {{words[^1]}} {{words[^2]}}
            echo "${COMPREPLY[*]}"
            """);
        Assert.That(completed.Succeeded(), Is.EqualTo(expected + "\n"));
    }

    [TestCase("", "-O2")]
    [TestCase("-g", "-g -O0")]
    [TestCase("-O0 -O3", "-O3")]
    [TestCase("--target amd64-unknown-linux-gnu", "--target x86_64-linux-gnu")]
    public void TheseOptionsMeanTheSame(string one, string other) => Assert.That(LlvmIrWith(one, other), Has.Length.EqualTo(1));

    [TestCase("-O0", "-O2")]
    [TestCase("-g", "-g -O2")]
    [TestCase("--fp-model strict", "--fp-model fast")]
    [TestCase("", "--no-blas")]
    public void TheseOptionsDiffer(string one, string other) => Assert.That(LlvmIrWith(one, other), Has.Length.EqualTo(2));

    [Test]
    public void CheckReportsAndWritesNothing()
    {
        using Workspace workspace = new();
        workspace.Write("good.lame", Hello);
        workspace.Write("bad.lame", "print 1;\nprint absent;");
        Outcome bad = workspace.Compiler("check", "bad.lame");
        Assert.That(workspace.Compiler("check", "good.lame"), Is.EqualTo(new Outcome(0, "", "")));
        Assert.That((bad.Status, bad.Output), Is.EqualTo((1, "")));
        Assert.That(bad.Errors, Does.StartWith("bad.lame:2:7: error["));
        Assert.That(workspace.Entries(), Is.EqualTo(["bad.lame", "good.lame"]));
    }

    [Test]
    public void CheckNeedsNoLlvm()
    {
        using Workspace workspace = new();
        workspace.Write("prog.lame", "matrix A = {1, 2};\nprint A * A;");
        Outcome outcome = workspace.CompilerWith("LAME_LLVM_LIBRARY", "absent.so", "check", "prog.lame");
        Assert.That(outcome.Status, Is.Zero);
        Assert.That(outcome.Errors, Does.Match(@"^prog.lame:2:\d+: warning"));
    }

    [TestCase("", true)]
    [TestCase("NO_COLOR=1", false)]
    [TestCase("TERM=dumb", false)]
    public void ATerminalGetsColour(string setting, bool expected)
    {
        using Workspace workspace = new();
        workspace.Write("prog.lame", "print absent;");
        string shown = workspace.Shell($"""
            export COMPILER=$0 TERM=xterm NO_COLOR= {setting}
            script --quiet --command '"$COMPILER" check prog.lame; echo | "$COMPILER" run -' /dev/null
            """).Output;
        Assert.That(shown, Does.Contain("absent"));
        Assert.That(shown.Contains('\e'), Is.EqualTo(expected), shown);
    }

    [TestCase("prog.lame --explain", true)]
    [TestCase("prog.lame --explain --emit asm -o -", false)]
    [TestCase("run prog.lame --explain", false)]
    public void RemarksGoToStandardOutputWhereItIsFree(string arguments, bool isFree)
    {
        using Workspace workspace = new();
        workspace.Write("prog.lame", Chain);
        Outcome outcome = workspace.Compiler(arguments.Split(' '));
        (string used, string other) = isFree ? (outcome.Succeeded(), outcome.Errors) : (outcome.Errors, outcome.Succeeded());
        Assert.That(used, Does.Match(@"\A(prog\.lame:1:\d+: .+\n)+\z"));
        Assert.That(other, Does.Not.Match(@"(?m)^prog\.lame:1:"));
    }

    private static string[] LlvmIrWith(params string[] optionLists)
    {
        using Workspace workspace = new();
        workspace.Write("prog.lame", Chain);
        return
        [
            .. optionLists
                .Select(options => options.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                .Select(options => workspace.Compiler(["prog.lame", "--emit", "llvm", "-o", "-", .. options]).Succeeded())
                .Distinct(),
        ];
    }

    [GeneratedRegex("--[a-z][a-z-]+")]
    private static partial Regex LongOption();
}

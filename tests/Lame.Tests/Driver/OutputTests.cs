using static Lame.Tests.Driver.DriverWorkspace;

namespace Lame.Tests.Driver;

public sealed class OutputTests
{
    private const string Library = "export scalar twice(scalar x) { return 2 * x; }";

    [TestCase("exe", "prog", "ELF")]
    [TestCase("obj", "prog.o", "ELF")]
    [TestCase("asm", "prog.s", "main:")]
    [TestCase("llvm", "prog.ll", "define")]
    [TestCase("ir", "prog.ir", "hello")]
    public void EachKindIsWrittenInTheWorkingFolder(string kind, string name, string content)
    {
        using Workspace workspace = new();
        workspace.Write("source/prog.lame", Hello);
        Assert.That(workspace.Compiler("source/prog.lame", "--emit", kind), Is.EqualTo(new Outcome(0, "", "")));
        Assert.That(workspace.Entries(), Is.EqualTo([name, "source"]));
        Assert.That(workspace.Read(name), Does.Contain(content));
    }

    [TestCase("shared", null, "libfit.so", "fit.h", "fit")]
    [TestCase("static-lib", null, "libfit.a", "fit.h", "fit")]
    [TestCase("shared", "out/libmy-model.so.1", "out/libmy-model.so.1", "out/my-model.h", "my_model")]
    public void ALibraryShowsOnlyItsOwnNames(string kind, string? output, string library, string header, string prefix)
    {
        using Workspace workspace = new();
        workspace.Write("fit.lame", Library);
        Directory.CreateDirectory(workspace.PathOf("out"));
        workspace.Compiler(["fit.lame", "--emit", kind, .. output is null ? [] : new[] { "-o", output }]).Succeeded();
        string symbols = workspace.Run("nm", kind == "shared" ? "-D" : "-g", "--defined-only", "-j", library).Succeeded();
        Assert.That(workspace.Read(header), Does.Contain($"{prefix}_twice("));
        Assert.That(symbols, Is.EqualTo($"{prefix}_free\n{prefix}_last_error\n{prefix}_twice\n"));
    }

    [Test]
    public void StandardInputCompilesToAOut()
    {
        using Workspace workspace = new();
        workspace.Run(new Command(Repository.Compiler, "-") { Input = Hello }).Succeeded();
        Assert.That(workspace.Run(workspace.PathOf("a.out")).Succeeded(), Is.EqualTo("hello\n"));
    }

    [TestCase("two words")]
    [TestCase("-dash")]
    [TestCase("@list")]
    [TestCase("$(touch x); `y` 'z\" %s%n{0}\\")]
    [TestCase("größe 行列")]
    [TestCase("line\nbreak")]
    [TestCase("run")]
    public void AnOddNameIsOnlyAName(string name)
    {
        using Workspace workspace = new();
        workspace.Write($"{name}.lame", "error(\"stop\");");
        workspace.Compiler("-g", "--", $"{name}.lame").Succeeded();
        Assert.That(workspace.Run(workspace.PathOf(name)).Errors, Does.StartWith($"{name}.lame:1:1: runtime error"));
        Assert.That(workspace.Entries(), Is.EqualTo([name, $"{name}.lame"]));
    }

    [TestCase("\"$0\" prog")]
    [TestCase("\"$0\" prog -o ./folder/../prog")]
    [TestCase("\"$0\" - -o prog < prog")]
    [TestCase("ln -s prog out && \"$0\" prog -o out")]
    [TestCase("ln prog out && \"$0\" prog -o out")]
    [TestCase("ln -s prog link.lame && \"$0\" link.lame -o prog")]
    [TestCase("mkdir folder/deep && ln -s folder/deep link && \"$0\" prog -o link/../../prog")]
    [TestCase("echo 'import \"prog\";' > main.lame && \"$0\" main.lame -o prog")]
    [TestCase("ln -s prog fit.h && \"$0\" prog --emit shared -o libfit.so")]
    public void NoSourceIsOverwritten(string script)
    {
        using Workspace workspace = new();
        workspace.Write("prog", Library);
        Directory.CreateDirectory(workspace.PathOf("folder"));
        workspace.Shell(script).FailedWith(2, "would overwrite the source");
        Assert.That(workspace.Read("prog"), Is.EqualTo(Library));
    }

    [Test]
    public void ALinkOrAPipeIsWrittenThroughAndNotReplaced()
    {
        using Workspace workspace = new();
        workspace.Write("prog.lame", Hello);
        workspace.Write("real", "old");
        Outcome outcome = workspace.Shell("""
            set -e
            ln -s real link && "$0" prog.lame -o link && test -L link
            mkfifo pipe; cat pipe > copy & "$0" prog.lame -o pipe; wait; test -p pipe
            cmp real copy && ./real
            """);
        Assert.That(outcome.Succeeded(), Is.EqualTo("hello\n"));
    }

    [TestCase("print absent;", "", 1)]
    [TestCase(Hello, "PATH=$PWD/tools", 3)]
    [TestCase(Hello, "TMPDIR=$PWD/absent", 3)]
    public void AFailureLeavesTheOldOutputAndNothingElse(string source, string setting, int status)
    {
        using Workspace workspace = new();
        workspace.Write("prog.lame", source);
        workspace.Write("prog", "old");
        workspace.WriteScript("tools/ld", "echo half > program; echo 'ld: no room' >&2; exit 1");
        Outcome outcome = workspace.Shell($"mkdir tmp; TMPDIR=$PWD/tmp {setting} \"$0\" prog.lame");
        Assert.That(outcome.Status, Is.EqualTo(status), outcome.ToString());
        Assert.That(workspace.Read("prog"), Is.EqualTo("old"));
        Assert.That(workspace.Entries(), Is.EqualTo(["prog", "prog.lame", "tmp", "tools"]));
        Assert.That(workspace.Entries("tmp"), Is.Empty);
    }

    [TestCase("exe")]
    [TestCase("exe", "--static")]
    [TestCase("shared")]
    [TestCase("static-lib")]
    public void BuildsAreByteIdentical(string kind, params string[] flags)
    {
        byte[] Build()
        {
            using Workspace workspace = new();
            workspace.Build(Library + LargeProduct, ["--emit", kind, .. flags]);
            return workspace.ReadBytes("prog");
        }

        Assert.That(Build().AsSpan().SequenceEqual(Build()));
    }

    [Test]
    public void AProgramThatOnlyPrintsIsSmallAndNeedsOnlyTheCLibrary()
    {
        using Workspace workspace = new();
        string program = workspace.Build(Hello + "println 1.5;");
        Assert.That(new FileInfo(program).Length, Is.LessThan(100_000));
        Assert.That(
            workspace.Run("readelf", "--dynamic", program).Succeeded(), Does.Contain("libc.so").And.Not.Contain("libm.so"));
    }

    [TestCase(Hello, "hello\n", false)]
    [TestCase(LargeProduct, "9000\n", true)]
    [TestCase(SingularValue, "50\n", true)]
    [TestCase(LargeProduct, "9000\n", false, "--no-blas")]
    public void AStaticProgramRunsInAnEmptyRoot(string source, string output, bool holdsOpenBlas, params string[] flags)
    {
        using Workspace workspace = new();
        string program = workspace.Build(source, ["--static", .. flags]);
        File.Delete(workspace.PathOf("prog.lame"));
        string[] privilege = Environment.IsPrivilegedProcess ? [] : ["--map-root-user"];
        Assert.That(workspace.Run("unshare", [.. privilege, "--root=.", "/prog"]), Is.EqualTo(new Outcome(0, output, "")));
        Assert.That(new FileInfo(program).Length, holdsOpenBlas ? Is.GreaterThan(5_000_000) : Is.LessThan(2_000_000));
    }
}

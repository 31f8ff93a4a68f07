using Lame.Tests.Driver;

namespace Lame.Tests.Backend;

public sealed class LibraryTests
{
    private const string FitOutput = "y = 0.70 + 2.20 t, residual 1.342\nfit.lame:5:5: runtime error: ";

    // The sanitized builds show that no call leaks, whether it returns or fails.
    [TestCase("--emit shared -O2", "")]
    [TestCase("--emit static-lib -O0 -g", "")]
    [TestCase("--emit shared -O0 --sanitize", "-fsanitize=address,undefined")]
    [TestCase("--emit static-lib -O2 --sanitize", "-fsanitize=address,undefined")]
    public void AHostInCGetsWhatTheHeaderPromises(string flags, string hostFlags)
    {
        using Workspace workspace = new();
        workspace.AddFixtures("sample.lame", "host.c");
        workspace.Compiler(["sample.lame", "--verify", .. flags.Split(' ')]).Succeeded();
        Outcome outcome = workspace.RunC(["host.c", "-lsample", .. hostFlags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        Assert.That(outcome, Is.EqualTo(new Outcome(0, "started\ndone\n", "")));
    }

    [Test]
    public void TwoLibrariesShareAHost([Values("shared", "static-lib")] string kind)
    {
        using Workspace workspace = new();
        foreach ((string name, int first) in new[] { ("f", 10), ("map", 20) })
        {
            workspace.Write($"{name}.lame", $"scalar n = {first}; export scalar next(scalar class) {{ n += class; return n; }}");
            workspace.Compiler($"{name}.lame", "--emit", kind).Succeeded();
        }

        workspace.Write("host.cpp", """
            #include <stdio.h>
            #include <sys/mman.h>
            #include <unistd.h>
            #include "f.h"
            #include "f.h"
            #include "map.h"
            int main() {
                double a, b;
                return f_next(1, &a) || map_next(2, &b) || f_next(3, &a) || printf("%g %g", a, b) < 0;
            }
            """);
        Assert.That(workspace.RunC("host.cpp", "-pedantic", "-lf", "-lmap").Succeeded(), Is.EqualTo("14 22"));
    }

    [Test]
    public void AnInputIsNotCopied()
    {
        using Workspace workspace = new();
        workspace.Write("peek.lame", """
            scalar at(matrix A) { return A[size_rows A - 1, 0]; }
            export scalar last(matrix A) { return at(A); }
            """);
        workspace.Compiler("peek.lame", "--emit", "shared", "-O0").Succeeded();
        workspace.Write("host.c", """
            #include <sys/mman.h>
            #include "peek.h"
            int main(void) { /* Only the last of two rows can be read. */
                double *data = mmap(0, 8192, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0), found;
                data[512] = 42;
                return mprotect(data, 4096, PROT_NONE) || peek_last(data, 2, 512, &found) ? 1 : (int)found;
            }
            """);
        Assert.That(workspace.RunC("host.c", "-lpeek").Status, Is.EqualTo(42));
    }

    [Test]
    public void TopLevelCodeThatFailsIsTriedAgainAtTheNextCall()
    {
        using Workspace workspace = new();
        workspace.Write("model.lame", "matrix W = load(\"w.csv\"); export scalar total() { return sum(W); }");
        workspace.Compiler("model.lame", "--emit", "shared").Succeeded();
        workspace.Write("host.c", """
            #include <stdio.h>
            #include "model.h"
            int main(void) {
                double total;
                printf("%d ", model_total(&total));
                puts(model_last_error());
                FILE *file = fopen("w.csv", "w");
                fputs("1,2,3\n", file);
                fclose(file);
                return model_total(&total) || printf("%g", total) < 0;
            }
            """);
        Assert.That(
            workspace.RunC("host.c", "-lmodel").Succeeded(), Does.Match(@"\A1 model.lame:1:\d+: runtime error: .*w.csv.*\n6\z"));
    }

    [TestCase("fit", "println 1;", "no `export` function")]
    [TestCase("fit", "export void free() {}", "`fit_free`, which the library already declares")]
    [TestCase("lame", "export void call() {}", "`lame_call`, which belongs to the runtime")]
    [TestCase("pthread", "export void create() {}", "`pthread_create`, which belongs to the C library")]
    [TestCase("static", "export void assert() {}", "`static_assert`, which belongs to C or C++")]
    public void ANameThatCannotWorkIsRefused(string library, string source, string message)
    {
        using Workspace workspace = new();
        workspace.Write($"{library}.lame", source);
        Outcome outcome = workspace.Compiler($"{library}.lame", "--emit", "shared");
        Assert.That(outcome.Status, Is.EqualTo(1));
        Assert.That(outcome.Errors, Does.StartWith($"{library}.lame:1:").And.Contain(message));
        Assert.That(workspace.Entries(), Has.Length.EqualTo(1));
    }

    [TestCase("fit.c", "cc fit.c -L. -lfit -Wl,-rpath,. -o fit && ./fit")]
    [TestCase("fit.py", "/usr/bin/python3 fit.py")]
    [TestCase("Fit.cs", "LD_LIBRARY_PATH=. dotnet run Fit.cs --artifacts-path built --disable-build-servers")]
    public void TheExampleRuns(string host, string command)
    {
        using Workspace workspace = new();
        workspace.CopyFrom("examples/embedding", "fit.lame", host);
        workspace.Compiler("fit.lame", "--emit", "shared").Succeeded();
        Assert.That(workspace.Shell(command).Succeeded(), Does.StartWith(FitOutput).And.EndWith("lambda must not be negative\n"));
    }
}

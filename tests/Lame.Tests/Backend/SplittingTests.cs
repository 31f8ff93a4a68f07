using Lame.Tests.Driver;

namespace Lame.Tests.Backend;

public sealed class SplittingTests
{
    private const string Start = """
        scalar x = arg_count(), y = 1, n = x + 5;
        matrix A = ones(n, n), R = {0.5, 0.25; -0.25, 0.5}, v = {1; 2};
        string s;

        """;

    private const string End = "println x + \" \" + y + \" \" + length(s); print v; print A; print A[n, 0];";

    // Most lines are branches, which make a function long and cost little to compile.
    private static string Body => string.Concat(Enumerable.Range(1, 8).Select(k => $$"""
        for (i in 0:n) { v = R * v + {{{k}}; i}; if (v[0] > 9) break; A[i, {{k % 5}}] += v[1]; }
        scalar t{{k}} = x; x = y; y = t{{k}};
        {{string.Concat(Enumerable.Range(0, 250).Select(Branch))}}
        """));

    [TestCase("BODY")]
    [TestCase("BODY if (n < 0) { while (true) x++; }", Fixtures.OldestLlvm)]
    [TestCase("for (r in 0:n) { if (r == 1) continue; BODY if (r == 3) break; }")]
    [TestCase("matrix f(scalar depth) { if (depth == 0) return v; BODY return f(depth - 1) + v; } print f(2);")]
    public void AVeryLongFunctionIsCutAndMeansTheSame(string shape, string? llvm = null)
    {
        using Workspace workspace = new();
        string source = Start + shape.Replace("BODY", Body, StringComparison.Ordinal) + End;
        Outcome plain = workspace.Run(workspace.Build(source, "-O0"));
        Assert.That(plain.Errors, Does.Contain("runtime error: index [5, 0]"));

        workspace.CompilerWith("LAME_LLVM_LIBRARY", llvm, "prog.lame", "-O2", "--verify", "--fp-model", "strict").Succeeded();
        Assert.That(workspace.Run("nm", "prog").Succeeded(), Does.Contain(".piece"));
        Assert.That(workspace.Run(workspace.PathOf("prog")), Is.EqualTo(plain));
    }

    private static string Branch(int i) => $"if (x > {i % 7}) x -= 3; else s += (x + {i}); x += A[{i % 5}, 1] / 8;\n";
}

using System.Runtime.InteropServices;
using Lame.Tests.Driver;

namespace Lame.Tests.Backend;

public sealed class MachineTests
{
    [Test]
    public void ACpuThatLacksTheInstructionsSaysSo()
    {
        Assume.That(RuntimeInformation.OSArchitecture, Is.EqualTo(Architecture.X64));
        using Workspace workspace = new();

        // No CPU since 2016 has Bulldozer's FMA4.
        Outcome outcome = workspace.Run(workspace.Build("println rand() * 2 + 1;", "--cpu", "bdver1"));
        Assert.That((outcome.Status, outcome.Output), Is.EqualTo((1, "")));
        Assert.That(outcome.Errors, Does.Match("compiled for a CPU with (sse4a|fma4), which this CPU lacks"));

        workspace.Write("one.lame", "export scalar get() { return 1; }");
        workspace.Compiler("one.lame", "--emit", "shared", "--cpu", "bdver1").Succeeded();
        workspace.Write("host.c", """
            #include <stdio.h>
            #include "one.h"
            int main(void) { one_get(0); puts(one_last_error()); }
            """);
        Assert.That(workspace.RunC("host.c", "-lone").Succeeded(), Is.EqualTo(outcome.Errors));
    }

    [Test]
    public void SanitizedCodeChecksItsOwnLoads([Values("-O0", "-O2")] string level)
    {
        using Workspace workspace = new();
        workspace.Write("peek.lame", "export scalar last(matrix v) { return v[size_rows v - 1]; }");
        workspace.Compiler("peek.lame", "--emit", "static-lib", "--sanitize", level).Succeeded();
        workspace.Write("host.c", """
            #include "peek.h"
            int main(void) { double two[2] = {0}; return peek_last(two, 3, 1, two); }
            """);
        Outcome outcome = workspace.RunC("host.c", "-lpeek", "-fsanitize=address,undefined");
        Assert.That(outcome.Errors, Does.Contain("AddressSanitizer: stack-buffer-overflow"));
    }
}

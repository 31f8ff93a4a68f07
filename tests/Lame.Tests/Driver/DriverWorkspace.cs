namespace Lame.Tests.Driver;

internal static class DriverWorkspace
{
    public const string Hello = "println \"hello\";";

    /// <summary>Too large for the runtime's own kernels, and of a size that the compiler cannot see. It prints 9000.</summary>
    public const string LargeProduct = "scalar n = 300 + arg_count(); matrix A = ones(n, n); A[0, 0] = 1; matrix B = A * A; " +
        "println sum(B[0:3, 0:10]) * B[arg_count(), 0] / n;";

    /// <summary>Needs LAPACK. It prints 50.</summary>
    public const string SingularValue = "println round(max(svdvals(ones(50, 50))));";

    public static string Dist { get; } = Path.GetFullPath("../..", Repository.Compiler);

    extension(Workspace workspace)
    {
        /// <summary>The names in a folder, hidden ones too, in order.</summary>
        public string[] Entries(string folder = "") =>
        [
            .. Directory.GetFileSystemEntries(workspace.PathOf(folder)).Select(path => Path.GetFileName(path))
                .Order(StringComparer.Ordinal),
        ];

        public string Read(string name) => File.ReadAllText(workspace.PathOf(name));

        public byte[] ReadBytes(string name) => File.ReadAllBytes(workspace.PathOf(name));

        public Outcome CompilerWith(string variable, string? value, params IEnumerable<string> arguments) =>
            workspace.Run(new Command(Repository.Compiler, arguments) { Environment = { [variable] = value } });

        /// <summary>Runs a script in which <c>"$0"</c> is the compiler.</summary>
        public Outcome Shell(string script) => workspace.Run("bash", "-c", script, Repository.Compiler);

        public void WriteScript(string name, string body)
        {
            workspace.Write(name, $"#!/bin/sh\n{body}\n");
            workspace.Run("chmod", "+x", name).Succeeded();
        }

        /// <summary>Copies the compiler with only the named files of its library folder, and gives the copy's path.</summary>
        public string CopyCompiler(params string[] libraryFiles)
        {
            Directory.CreateDirectory(workspace.PathOf("copy"));
            workspace.Run("cp", "-r", Path.Combine(Dist, "bin"), "copy").Succeeded();
            foreach (string file in libraryFiles)
                workspace.Write($"copy/lib/lame-llvm/{file}", File.ReadAllBytes(Path.Combine(Dist, "lib/lame-llvm", file)));
            return workspace.PathOf("copy/bin/lame-llvm");
        }
    }

    extension(Outcome outcome)
    {
        /// <returns>Its standard output.</returns>
        public string Succeeded()
        {
            Assert.That(outcome.Status, Is.Zero, outcome.ToString());
            return outcome.Output;
        }

        /// <summary>Asserts that the compiler gave up with this status and a single line that holds this text.</summary>
        public void FailedWith(int status, string text)
        {
            Assert.That(outcome.Status, Is.EqualTo(status), outcome.ToString());
            Assert.That(outcome.Errors, Does.Match(@"\Alame-llvm: error: [^\n]+\n\z").And.Contain(text));
        }
    }
}

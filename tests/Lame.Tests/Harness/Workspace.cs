using System.Text;

namespace Lame.Tests.Harness;

/// <summary>A temporary folder in which to compile and run programs.</summary>
public sealed class Workspace : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("lame-test-").FullName;

    public string PathOf(string name) => Path.Combine(Folder, name);

    /// <returns>The file's full path.</returns>
    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    /// <returns>The file's full path.</returns>
    public string Write(string name, byte[] bytes)
    {
        string path = PathOf(name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    public Outcome Run(Command command) => command.RunIn(Folder);

    public Outcome Run(string program, params IEnumerable<string> arguments) => Run(new Command(program, arguments));

    /// <summary>Runs <c>lame-llvm</c>.</summary>
    public Outcome Compiler(params IEnumerable<string> arguments) => Run(Repository.Compiler, arguments);

    /// <summary>Compiles a LAME program, as <c>prog.lame</c>, that must be accepted.</summary>
    /// <returns>The executable's full path.</returns>
    public string Build(string source, params IEnumerable<string> flags)
    {
        Write("prog.lame", source);
        Outcome compiled = Compiler(["prog.lame", "-o", "prog", .. flags]);
        return compiled.Status == 0 ? PathOf("prog") : throw new InvalidOperationException($"The compile failed with {compiled}");
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}

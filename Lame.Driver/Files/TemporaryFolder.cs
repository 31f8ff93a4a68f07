using Lame.Driver.Platform;

namespace Lame.Driver.Files;

/// <summary>A folder that only this user can enter, and that goes when the command ends or is interrupted.</summary>
internal sealed class TemporaryFolder : IDisposable
{
    private readonly Guarded<DirectoryInfo> folder = Attempt(() => Interruption.Guard(
        () => Directory.CreateTempSubdirectory("lame-llvm-"), (made, _) => Remove(made)));

    public string Path => folder.Value.FullName;

    public string PathOf(string name) => System.IO.Path.Join(Path, name);

    public void Write(string name, ReadOnlyMemory<byte> contents) => Attempt(() =>
    {
        File.WriteAllBytes(PathOf(name), contents.Span);
        return name;
    });

    public void Dispose() => folder.Dispose();

    private static void Remove(DirectoryInfo made)
    {
        if (Directory.Exists(made.FullName))
            made.Delete(recursive: true);
    }

    private static T Attempt<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception exception) when (FileFailure.Is(exception))
        {
            throw DriverException.Tool(
                $"cannot write temporary files in {System.IO.Path.GetTempPath()}: {FileFailure.Reason(exception)}; " +
                "set TMPDIR to another folder");
        }
    }
}

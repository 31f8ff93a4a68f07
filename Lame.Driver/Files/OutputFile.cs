using Lame.Driver.Platform;

namespace Lame.Driver.Files;

/// <summary>One file that a build delivers. It appears whole or not at all, and until then an old one stays as it was.</summary>
internal sealed record OutputFile(string Path, ReadOnlyMemory<byte> Contents, bool IsExecutable = false)
{
    public const string StandardOutput = "-";

    private const UnixFileMode ReadWriteForAll = (UnixFileMode)0b110_110_110;
    private const UnixFileMode ExecuteForAll = (UnixFileMode)0b001_001_001;

    public static bool IsStandardOutput(string path) => path is StandardOutput or "/dev/stdout" or "/dev/fd/1";

    /// <summary>Whether it is a device, a pipe or a descriptor, which must be written into and never replaced.</summary>
    public static bool IsStream(string path) =>
        IsStandardOutput(path) || path.StartsWith("/dev/fd/", StringComparison.Ordinal)
        || FileIdentity.Of(path) is { IsRegular: false };

    /// <summary>Writes every file under a temporary name before any takes its own, so that a full disk changes none.</summary>
    public static void WriteAll(ReadOnlySpan<OutputFile> files)
    {
        if (files is not [var file, .. var others])
            return;

        try
        {
            if (IsStream(file.Path))
            {
                file.WriteInPlace();
                WriteAll(others);
                return;
            }

            string destination = FollowLinks(file.Path);
            using Guarded<FileStream> draft = Interruption.Guard(() => file.CreateDraftBeside(destination), Discard);
            draft.Value.Write(file.Contents.Span);
            draft.Value.Close();
            WriteAll(others);
            File.Move(draft.Value.Name, destination, overwrite: true);
        }
        catch (Exception exception) when (FileFailure.Is(exception))
        {
            throw DriverException.Usage($"cannot write `{file.Path}`: {FileFailure.Reason(exception)}");
        }
    }

    /// <summary>The system resolves the path, as it did when the path was compared with the sources.</summary>
    private static string FollowLinks(string path)
    {
        if (Libc.GetRealPath(path) is { } existing)
            return existing;

        string folder = System.IO.Path.GetDirectoryName(path) is { Length: > 0 } named ? named : ".";
        string realFolder = Libc.GetRealPath(folder) ?? throw new DirectoryNotFoundException();
        return System.IO.Path.Join(realFolder, System.IO.Path.GetFileName(path));
    }

    private static void Discard(FileStream draft, int signal) => File.Delete(draft.Name);

    private FileStream CreateDraftBeside(string destination) => new(
        System.IO.Path.Join(System.IO.Path.GetDirectoryName(destination), $".lame-llvm-{Random.Shared.NextInt64():x}"),
        new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            BufferSize = 0,
            UnixCreateMode = IsExecutable ? ReadWriteForAll | ExecuteForAll : ReadWriteForAll,
        });

    private void WriteInPlace()
    {
        using Stream stream = IsStandardOutput(Path)
            ? StandardStream.Output
            : new FileStream(Path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        stream.Write(Contents.Span);
    }
}

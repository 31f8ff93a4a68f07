using Lame.Driver.Platform;
using Lame.Frontend.Text;
using Microsoft.Win32.SafeHandles;

namespace Lame.Driver.Files;

/// <summary>Reads a program and its imports, and remembers them so that no output can take their place.</summary>
internal sealed class SourceReader : IImportLoader
{
    public const string StandardInput = "-";

    private const int MaxMegabytes = 256;

    private readonly Dictionary<FileIdentity, string> filesRead = [];

    public SourceFile ReadProgram(string path)
    {
        try
        {
            if (path != StandardInput)
                return SourceDecoder.Decode(path, Read(path));

            Remember(FileIdentity.OfStandardInput, "on standard input");
            using FileStream input = new(new SafeFileHandle(0, ownsHandle: false), FileAccess.Read, bufferSize: 0);
            return SourceDecoder.Decode("<stdin>", ReadToEnd(input));
        }
        catch (Exception exception) when (FileFailure.Is(exception))
        {
            throw DriverException.Usage($"cannot read `{path}`: {FileFailure.Reason(exception)}");
        }
    }

    public string Identify(string path) => Libc.GetRealPath(path) ?? path;

    public byte[] Read(string path)
    {
        if (path is "" || path.Contains('\0'))
            throw new IOException("no such file");

        // .NET drops `folder/..` from a path, which leads elsewhere where the folder is a link.
        string realPath = Identify(path);
        if (Directory.Exists(realPath))
            throw new IOException("it is a folder");

        try
        {
            using FileStream stream = new(realPath, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            Remember(FileIdentity.Of(realPath), $"`{path}`");
            return ReadToEnd(stream);
        }
        catch (Exception exception) when (FileFailure.Is(exception))
        {
            throw new IOException(exception is DirectoryNotFoundException ? "no such file" : FileFailure.Reason(exception));
        }
    }

    public void RefuseToOverwrite(string output)
    {
        if (FileIdentity.Of(output) is { } identity && filesRead.TryGetValue(identity, out string? source))
            throw DriverException.Usage($"the output `{output}` would overwrite the source {source}; name another with -o");
    }

    private void Remember(FileIdentity? identity, string description)
    {
        if (identity is { IsRegular: true } file)
            filesRead.TryAdd(file, description);
    }

    /// <summary>Counts as it goes, since a pipe or a device tells no length and may never end.</summary>
    private static byte[] ReadToEnd(Stream stream)
    {
        MemoryStream contents = new();
        Span<byte> block = stackalloc byte[1 << 14];
        for (int count; (count = stream.Read(block)) > 0;)
        {
            if (contents.Length + count > MaxMegabytes << 20)
                throw new IOException($"it is larger than {MaxMegabytes} MB, the limit for a source file");
            contents.Write(block[..count]);
        }

        return contents.ToArray();
    }
}

using System.Text;

namespace Lame.Frontend.Text;

/// <summary>Serves imports from texts in memory, keyed by path.</summary>
public sealed class MemoryImportLoader(IReadOnlyDictionary<string, string> files) : IImportLoader
{
    public static MemoryImportLoader Empty { get; } = new(ImmutableDictionary<string, string>.Empty);

    public string Identify(string path)
    {
        List<string> parts = [];
        foreach (string part in path.Split('/', '\\'))
        {
            if (part == ".." && parts is [.., not ".."])
                parts.RemoveAt(parts.Count - 1);
            else if (part != ".")
                parts.Add(part);
        }

        return string.Join('/', parts);
    }

    public byte[] Read(string path) =>
        files.TryGetValue(Identify(path), out string? text)
            ? Encoding.UTF8.GetBytes(text)
            : throw new IOException("no such file");
}

using Lame.Frontend.Text;

namespace Lame.Frontend.Languages;

/// <summary>The languages that the compiler takes.</summary>
public sealed class SourceLanguage
{
    private SourceLanguage(string name, string title, string extension) => (Name, Title, Extension) = (name, title, extension);

    public static SourceLanguage Lame { get; } = new("lame", "LAME", ".lame");

    public static ImmutableArray<SourceLanguage> All { get; } = [Lame];

    /// <summary>The name on the command line.</summary>
    public string Name { get; }

    /// <summary>The name as its designers spell it.</summary>
    public string Title { get; }

    /// <summary>With its dot.</summary>
    public string Extension { get; }

    public static SourceLanguage? FromName(string name) =>
        All.FirstOrDefault(language => language.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public static SourceLanguage? FromPath(string path) =>
        All.FirstOrDefault(language => path.EndsWith(language.Extension, StringComparison.OrdinalIgnoreCase));

    public override string ToString() => Name;

    internal CheckResult Check(SourceFile file, IImportLoader imports) => throw new NotImplementedException(Title);
}

using Lame.Driver.Files;
using Lame.Driver.Platform;
using Lame.Driver.Toolchains;
using Lame.Frontend.Languages;

namespace Lame.Driver.Building;

/// <summary>Where a build's files go.</summary>
/// <param name="Main">The program, library or listing.</param>
/// <param name="Library">A library's name: <c>fit</c> for <c>libfit.so</c>.</param>
internal sealed record OutputNames(string Main, string? Library)
{
    /// <summary>A library's header, which goes beside it.</summary>
    public string? Header => Library is null ? null : Path.Join(Path.GetDirectoryName(Main), $"{Library}.h");

    /// <summary>The prefix of a library's own symbols: its name, made into a C identifier.</summary>
    public string? SymbolPrefix => Library is null ? null : Identifier(Library);

    public IEnumerable<string> All => Header is null ? [Main] : [Main, Header];

    /// <param name="requested">What <c>-o</c> gave, or null.</param>
    /// <param name="source">The program's path, or <c>-</c>.</param>
    /// <param name="product">What is built.</param>
    /// <param name="target">What it is built for.</param>
    public static OutputNames Choose(string? requested, string source, Product product, Target target)
    {
        string main = requested ?? Default(source, product, target);
        OutputNames names = new(main, product.IsLibrary ? LibraryNameOf(main) : null);
        if (product.IsLibrary && OutputFile.IsStream(main) && !Directory.Exists(main))
            throw DriverException.Usage($"a library comes with a header, so it needs a file of its own, not `{main}`");
        if (names.Header == main)
            throw DriverException.Usage($"`{main}` is the name that the library's header will have; name the library with -o");
        if (!product.IsText && OutputFile.IsStandardOutput(main) && Terminal.IsOutputInteractive)
            throw DriverException.Usage("binary output would garble the terminal; redirect it, or name a file with -o");
        return names;
    }

    /// <summary>Refuses a name that would cost the user a source file, before any time goes into compiling.</summary>
    public void Validate(SourceReader sources)
    {
        foreach (string path in All.Where(path => path != OutputFile.StandardOutput))
        {
            sources.RefuseToOverwrite(path);
            if (path is "")
                throw DriverException.Usage("the name given to -o is empty");
            if (path.EndsWith('/') || Directory.Exists(path))
                throw DriverException.Usage($"the output `{path}` is a folder; name a file with -o");
            if (SourceLanguage.FromPath(Libc.GetRealPath(path) ?? path) is { } language)
                throw DriverException.Usage($"the output `{path}` is named like a {language.Title} source; name another with -o");
        }
    }

    private static string Default(string source, Product product, Target target)
    {
        if (source == SourceReader.StandardInput && product.IsText)
            return OutputFile.StandardOutput;

        string stem = Path.GetFileNameWithoutExtension(source);
        string name = product.FileName(stem is "" or "-" or "." or ".." ? "a" : stem, target);
        return name == "a" && stem != "a" ? "a.out" : name;
    }

    private static string LibraryNameOf(string path)
    {
        string stem = Path.GetFileName(path).Split('.')[0];
        return stem switch
        {
            ['l', 'i', 'b', _, ..] => stem[3..],
            "" => "library",
            _ => stem,
        };
    }

    private static string Identifier(string name)
    {
        string identifier = string.Concat(name.Select(character => char.IsAsciiLetterOrDigit(character) ? character : '_'));
        return char.IsAsciiLetter(identifier[0]) ? identifier : $"lib{identifier}";
    }
}

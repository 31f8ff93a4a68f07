namespace Lame.Frontend.Syntax;

/// <summary>What the scanner needs to know about a language.</summary>
/// <param name="keywords">The reserved words, with spaces between them.</param>
/// <param name="symbols">The operators and punctuation, with spaces between them. The longest match wins.</param>
internal sealed class Lexicon(string keywords, string symbols)
{
    public IReadOnlySet<string> Keywords { get; } = new HashSet<string>(keywords.Split(' '));

    public ILookup<char, string> SymbolsByFirstCharacter { get; } =
        symbols.Split(' ').OrderByDescending(symbol => symbol.Length).ToLookup(symbol => symbol[0]);

    public ImmutableArray<string> LineComments { get; init; } = ["//"];

    /// <summary>Tried before the line comments. They do not nest.</summary>
    public (string Open, string Close) BlockComment { get; init; } = ("/*", "*/");

    /// <summary>The letters that may follow a backslash in quoted text; each means what it does in C.</summary>
    public string Escapes { get; init; } = "\"\\nt";

    /// <summary>Whether <c>'</c> opens a <see cref="TokenKind.Character"/>.</summary>
    public bool HasCharacterLiterals { get; init; }

    /// <summary>Whether <c>0x1F</c> is a number.</summary>
    public bool HasHexadecimal { get; init; }

    public bool NamesMayStartWithUnderscore { get; init; }
}

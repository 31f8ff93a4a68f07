using System.Text;
using Lame.Frontend.Diagnostics;
using Lame.Frontend.Text;

namespace Lame.Frontend.Syntax;

/// <summary>Cuts text into tokens, by the rules of a <see cref="Lexicon"/>.</summary>
internal sealed class Scanner
{
    private readonly SourceFile file;
    private readonly string text;
    private readonly Lexicon lexicon;
    private readonly HashSet<string> malformedNames = [];
    private int start;
    private int position;

    private Scanner(SourceFile file, Lexicon lexicon) => (this.file, text, this.lexicon) = (file, file.Text, lexicon);

    private char Current => Peek(0);

    private bool AtLineEnd => Current is '\n' or '\r' or '\0';

    private SourceSpan Span => new(file, start, position - start);

    /// <summary>The last token is the only <see cref="TokenKind.End"/>. Bad text gives tokens with a fault.</summary>
    public static List<Token> Scan(SourceFile file, Lexicon lexicon, DiagnosticBag diagnostics)
    {
        int nul = file.Text.IndexOf('\0', StringComparison.Ordinal);
        if (nul >= 0)
            throw diagnostics.Abandon(SourceErrors.NotText(new SourceSpan(file, nul, 1)));
        return new Scanner(file, lexicon).ScanAll(diagnostics);
    }

    private List<Token> ScanAll(DiagnosticBag diagnostics)
    {
        List<Token> tokens = [];
        if (At("#!"))
            SkipLine();
        while (true)
        {
            int previousEnd = position;
            SkipSpace(diagnostics);
            if (position == text.Length)
            {
                // Errors at the end point just after the last token, not at an empty line.
                tokens.Add(new Token(TokenKind.End, "", new SourceSpan(file, previousEnd, 0)) { StartsLine = true });
                return tokens;
            }

            start = position;
            bool startsLine = tokens.Count == 0 || text.AsSpan(previousEnd..start).ContainsAny('\n', '\r');
            tokens.Add(ScanToken() with { StartsLine = startsLine, FollowsSpace = start > previousEnd });
        }
    }

    private void SkipSpace(DiagnosticBag diagnostics)
    {
        (string open, string close) = lexicon.BlockComment;
        while (true)
        {
            // Joined files keep their byte-order marks, and DOS editors end a file with Ctrl-Z.
            if (char.IsWhiteSpace(Current) || Current is '\uFEFF' or '\u001A')
            {
                position++;
            }
            else if (At(open))
            {
                int end = text.IndexOf(close, position + open.Length, StringComparison.Ordinal);
                if (end < 0)
                    throw diagnostics.Abandon(TokenErrors.UnclosedComment(new SourceSpan(file, position, open.Length), close));
                position = end + close.Length;
            }
            else if (FirstAhead(lexicon.LineComments) is not null)
            {
                SkipLine();
            }
            else
            {
                return;
            }
        }
    }

    private Token ScanToken()
    {
        if (char.IsAsciiDigit(Current) || (Current == '.' && char.IsAsciiDigit(Peek(1))))
            return ScanNumber();
        if (TypographicTwins.Of(Current) is var (name, twin))
        {
            Diagnostic fault = TokenErrors.TypographicCharacter(new SourceSpan(file, position++, 1), name, twin);
            return (OpensQuote(twin[0]) ? ScanQuoted(twin[0]) : new Token(TokenKind.Symbol, twin, Span)) with { Fault = fault };
        }

        if (OpensQuote(Current))
            return ScanQuoted(text[position++]);
        if (char.IsLetter(Current) || (Current == '_' && (lexicon.NamesMayStartWithUnderscore || IsNamePart(Peek(1)))))
            return ScanWord();
        if (SymbolAhead() is { } symbol)
        {
            position += symbol.Length;
            return new Token(TokenKind.Symbol, symbol, Span);
        }

        Rune.DecodeFromUtf16(text.AsSpan(position), out Rune character, out int length);
        position += length;
        return Make(TokenKind.Invalid) with { Fault = TokenErrors.UnexpectedCharacter(Span, character) };
    }

    private Token ScanWord()
    {
        SkipWhile(IsNamePart);
        Token word = Make(TokenKind.Name);
        if (lexicon.Keywords.Contains(word.Text))
            return word with { Kind = TokenKind.Keyword };
        string? brokenRule = !Ascii.IsValid(word.Text) ? "a name has only ASCII letters, digits and `_`"
            : word.Text[0] == '_' && !lexicon.NamesMayStartWithUnderscore ? "a name starts with a letter" : null;
        return brokenRule is not null && malformedNames.Add(word.Text)
            ? word with { Fault = TokenErrors.MalformedName(Span, brokenRule) }
            : word;
    }

    // number = ( digits [ "." [ digits ] ] | "." digits ) [ ( "e" | "E" ) [ "+" | "-" ] digits ] | "0x" hexadecimal-digits
    private Token ScanNumber()
    {
        if (lexicon.HasHexadecimal && (At("0x") || At("0X")) && char.IsAsciiHexDigit(Peek(2)))
        {
            position += 2;
            SkipWhile(char.IsAsciiHexDigit);
        }
        else
        {
            SkipWhile(char.IsAsciiDigit);

            // In `2./A` the dot belongs to the operator.
            if (Current == '.' && SymbolAhead() is not { Length: > 1 })
            {
                position++;
                SkipWhile(char.IsAsciiDigit);
            }

            int exponent = Peek(1) is '+' or '-' ? 2 : 1;
            if (Current is 'e' or 'E' && char.IsAsciiDigit(Peek(exponent)))
            {
                position += exponent;
                SkipWhile(char.IsAsciiDigit);
            }
        }

        return IsNamePart(Current) || (Current == '.' && char.IsAsciiDigit(Peek(1)))
            ? ScanMalformedNumber()
            : Make(TokenKind.Number);
    }

    private Token ScanMalformedNumber()
    {
        int numberEnd = position;
        SkipWhile(character => IsNamePart(character) || character == '.');
        string rest = text[numberEnd..position];
        bool isProduct = rest.All(char.IsAsciiLetter) && rest is not ("e" or "E" or "f");
        Diagnostic fault = TokenErrors.MalformedNumber(Span, isProduct ? $"{text[start..numberEnd]} * {rest}" : null);
        return Make(TokenKind.Invalid) with { Fault = fault };
    }

    /// <summary>Starts after the opening quote.</summary>
    private Token ScanQuoted(char quote)
    {
        bool isTypographic = text[start] != quote;
        StringBuilder value = new();
        Diagnostic? fault = null;
        while (Current != quote && !(isTypographic && TypographicTwins.Of(Current)?.Twin[0] == quote))
        {
            if (AtLineEnd)
                return Make(TokenKind.Invalid) with { Fault = DescribeUnclosed(quote) };
            char character = text[position++];
            if (character == '\\' && !AtLineEnd)
            {
                if (!lexicon.Escapes.Contains(Current, StringComparison.Ordinal))
                    fault ??= TokenErrors.UnknownEscape(new SourceSpan(file, position - 1, 2), lexicon.Escapes);
                character = Unescape(text[position++]);
            }

            value.Append(character);
        }

        position++;
        return new Token(quote == '"' ? TokenKind.String : TokenKind.Character, value.ToString(), Span) { Fault = fault };
    }

    private Diagnostic DescribeUnclosed(char quote)
    {
        for (int i = position - 1; i > start; i--)
        {
            if (TypographicTwins.Of(text[i]) is var (name, twin) && twin[0] == quote)
                return TokenErrors.TypographicCharacter(new SourceSpan(file, i, 1), name, twin);
        }

        return TokenErrors.UnclosedString(Span, quote);
    }

    private static char Unescape(char letter) => letter switch
    {
        '0' => '\0',
        'a' => '\a',
        'b' => '\b',
        'f' => '\f',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\v',
        _ => letter,
    };

    private static bool IsNamePart(char character) =>
        char.IsAsciiLetterOrDigit(character) || character == '_'
            || (char.IsLetter(character) && TypographicTwins.Of(character) is null);

    private bool OpensQuote(char character) => character == '"' || (character == '\'' && lexicon.HasCharacterLiterals);

    private string? SymbolAhead() => FirstAhead(lexicon.SymbolsByFirstCharacter[Current]);

    private string? FirstAhead<T>(T spellings)
        where T : IEnumerable<string>
    {
        foreach (string spelling in spellings)
        {
            if (At(spelling))
                return spelling;
        }

        return null;
    }

    private Token Make(TokenKind kind) => new(kind, Span.Text, Span);

    private char Peek(int distance) => position + distance < text.Length ? text[position + distance] : '\0';

    private bool At(string spelling) => text.AsSpan(position).StartsWith(spelling, StringComparison.Ordinal);

    private void SkipLine()
    {
        while (!AtLineEnd)
            position++;
    }

    private void SkipWhile(Func<char, bool> matches)
    {
        while (matches(Current))
            position++;
    }
}

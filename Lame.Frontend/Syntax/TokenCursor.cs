using Lame.Frontend.Diagnostics;
using Lame.Frontend.Text;

namespace Lame.Frontend.Syntax;

/// <summary>Unwinds a parser to the nearest place that recovers. The error is already reported.</summary>
public sealed class SyntaxException : Exception;

/// <summary>A parser's place in its tokens.</summary>
/// <param name="tokens">They end in a <see cref="TokenKind.End"/>.</param>
internal sealed class TokenCursor(IReadOnlyList<Token> tokens, DiagnosticBag diagnostics)
{
    private readonly int[] partners = Brackets.Pair(tokens);
    private int depth;

    public TokenCursor(SourceFile file, Lexicon lexicon, DiagnosticBag diagnostics)
        : this(Scanner.Scan(file, lexicon, diagnostics), diagnostics)
    {
    }

    public DiagnosticBag Diagnostics => diagnostics;

    public int Index { get; private set; }

    public Token Current => tokens[Index];

    public Token Previous => Peek(-1);

    public bool AtEnd => Current.Kind == TokenKind.End;

    public Token Peek(int distance) => tokens[Math.Clamp(Index + distance, 0, tokens.Count - 1)];

    public bool At(string spelling) => Current.Is(spelling);

    /// <summary>The distance to the bracket that closes the one at <paramref name="distance"/>, if any does.</summary>
    public int? DistanceToPartner(int distance) =>
        partners[Math.Min(Index + distance, tokens.Count - 1)] is var partner and not Brackets.Unpaired ? partner - Index : null;

    /// <summary>From <paramref name="first"/> to the end of the token last taken.</summary>
    public SourceSpan SpanFrom(SourceSpan first) => first.To(Previous.Span);

    public Token Advance()
    {
        Token token = Current;
        if (token.Fault is { } fault)
            diagnostics.Add(fault);
        if (!AtEnd)
            Index++;
        return token;
    }

    /// <summary>Whether <c>++</c> or <c>--</c> is there, in a language where each is two tokens.</summary>
    public bool IsDoubledSignAt(int distance) =>
        Peek(distance) is var first && first.IsAny("+", "-")
        && Peek(distance + 1) is { FollowsSpace: false } second && second.Is(first.Text);

    /// <summary>Takes two symbols as one.</summary>
    public Token AdvanceJoined()
    {
        Token first = Advance(), second = Advance();
        return new Token(TokenKind.Symbol, first.Text + second.Text, first.Span.To(second.Span));
    }

    public bool Accept(string spelling)
    {
        if (!At(spelling))
            return false;
        Advance();
        return true;
    }

    public Token Expect(string spelling) => At(spelling) ? Advance() : throw Unexpected($"`{spelling}`");

    /// <summary>Takes the bracket that closes <paramref name="opening"/>.</summary>
    public Token ExpectClosing(Token opening)
    {
        string closing = Brackets.ClosingOf(opening);
        return At(closing) ? Advance() : throw FailAtCurrent(SyntaxErrors.Unclosed(opening, closing, Current));
    }

    public Token ExpectName()
    {
        if (Current.Kind == TokenKind.Keyword && !Current.StartsLine)
            throw Fail(SyntaxErrors.KeywordAsName(Current));
        return Current.Kind == TokenKind.Name ? Advance() : throw Unexpected("a name");
    }

    /// <summary>Where the line or the block ends without the <c>;</c>, parsing goes on as if it were there.</summary>
    public void ExpectSemicolon()
    {
        if (Accept(";"))
            return;
        if (!Current.StartsLine && !At("}"))
            throw Unexpected("`;`");
        diagnostics.Add(SyntaxErrors.Missing(";", Previous));
    }

    /// <summary>Items with commas between them, up to and including the bracket that closes <paramref name="opening"/>.</summary>
    public ImmutableArray<T> ParseList<T>(Token opening, Func<T> parseItem)
    {
        ImmutableArray<T> items = At(Brackets.ClosingOf(opening)) ? [] : ParseSeparated(parseItem);
        ExpectClosing(opening);
        return items;
    }

    /// <summary>One item or more, with commas between them.</summary>
    public ImmutableArray<T> ParseSeparated<T>(Func<T> parseItem)
    {
        var items = ImmutableArray.CreateBuilder<T>(2);
        do
            items.Add(parseItem());
        while (Accept(","));
        return items.DrainToImmutable();
    }

    /// <summary>Reports the error and gives the exception to throw.</summary>
    public SyntaxException Fail(Diagnostic diagnostic)
    {
        diagnostics.Add(diagnostic);
        return new SyntaxException();
    }

    /// <summary>As <see cref="Fail"/>, with "expected <paramref name="what"/>, found" the current token.</summary>
    public SyntaxException Unexpected(string what, string? hint = null) =>
        FailAtCurrent(SyntaxErrors.Expected(what, Current, hint));

    /// <summary>Counts one level of nesting until the result is disposed of.</summary>
    public Level Nest() =>
        ++depth <= Limits.Nesting ? new Level(this) : throw diagnostics.Abandon(SourceErrors.NestedTooDeeply(Current.Span));

    /// <summary>Moves on without reporting the faults of the tokens passed.</summary>
    public void Skip(int count) => Index = Math.Min(Index + count, tokens.Count - 1);

    private SyntaxException FailAtCurrent(Diagnostic diagnostic) => Fail(Current.Fault ?? diagnostic);

    internal readonly struct Level(TokenCursor cursor) : IDisposable
    {
        public void Dispose() => cursor.depth--;
    }
}

using Lame.Frontend.Diagnostics;
using Lame.Frontend.Syntax;
using Lame.Frontend.Text;

namespace Lame.Frontend.Languages.Lfla;

/// <summary>LFLA's tokens. <c>&lt;&lt;</c>, <c>[[</c> and <c>++</c> are each two, which the parser joins in context.</summary>
internal static class LflaTokens
{
    private static readonly Lexicon Lexicon = new(
        keywords: "var vector vecspace matrix inspace affspace function if else for while break continue return",
        symbols: "( ) [ ] { } , ; : ? ' @ & ! && || + - * / % +. -. *. /. = += -= *= /= %= < <= > >= == != >==")
    {
        LineComments = ["#", "//"],
        BlockComment = ("###", "###"),
    };

    public static List<Token> Scan(SourceFile file, DiagnosticBag diagnostics)
    {
        List<Token> tokens = [];
        foreach (Token token in Scanner.Scan(file, Lexicon, diagnostics))
        {
            if (token.Is(">=="))
            {
                // `space<a, b>==0` holds no `>=`.
                tokens.Add(token with { Text = ">", Span = token.Span with { Length = 1 } });
                tokens.Add(new Token(TokenKind.Symbol, "==", new SourceSpan(file, token.Span.Start + 1, 2)));
            }
            else
            {
                tokens.Add(token);
            }
        }

        return tokens;
    }

    /// <summary>The names that are declared as an inspace, or an array of them, anywhere.</summary>
    public static HashSet<string> InspaceNames(List<Token> tokens) =>
    [
        .. from index in Enumerable.Range(0, tokens.Count - 1)
           where tokens[index].Is("inspace")
           select tokens[Math.Min(index + (tokens[index + 1].Is("[") ? 3 : 1), tokens.Count - 1)].Text,
    ];
}

namespace Lame.Frontend.Syntax;

/// <summary>Pairs brackets before parsing, so that looking or skipping past a group takes one step.</summary>
internal static class Brackets
{
    public const int Unpaired = -1;

    private const string Openings = "([{";
    private const string Closings = ")]}";

    /// <summary>For each token, the index of the bracket that closes it, or <see cref="Unpaired"/>.</summary>
    public static int[] Pair(IReadOnlyList<Token> tokens)
    {
        int[] partners = new int[tokens.Count];
        Array.Fill(partners, Unpaired);
        Stack<int> open = [];
        for (int i = 0; i < tokens.Count; i++)
        {
            if (tokens[i] is not { Kind: TokenKind.Symbol, Text: [var symbol] })
                continue;
            if (Openings.Contains(symbol, StringComparison.Ordinal))
            {
                open.Push(i);
            }
            else if (Closings.Contains(symbol, StringComparison.Ordinal))
            {
                // Braces hold the program's structure, so a lost parenthesis must not upset them.
                while (symbol == '}' && open.TryPeek(out int inner) && !tokens[inner].Is("{"))
                    open.Pop();
                if (open.TryPeek(out int opening) && ClosingOf(tokens[opening]) == tokens[i].Text)
                    partners[open.Pop()] = i;
            }
        }

        return partners;
    }

    public static string ClosingOf(Token opening) => opening.Text switch
    {
        "(" => ")",
        "[" => "]",
        "<" => ">",
        _ => "}",
    };
}

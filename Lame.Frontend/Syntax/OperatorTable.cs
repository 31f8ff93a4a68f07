namespace Lame.Frontend.Syntax;

internal enum Associativity
{
    Left,
    Right,
    None,
}

/// <summary>A language's binary operators.</summary>
internal sealed class OperatorTable
{
    private readonly Dictionary<string, (int Precedence, Associativity Associativity)> operators = [];

    /// <param name="levels">From the loosest to the tightest, each with spaces between its symbols.</param>
    public OperatorTable(params ReadOnlySpan<(string Symbols, Associativity Associativity)> levels)
    {
        for (int precedence = 0; precedence < levels.Length; precedence++)
        {
            foreach (string symbol in levels[precedence].Symbols.Split(' '))
                operators.Add(symbol, (precedence, levels[precedence].Associativity));
        }
    }

    public int PrecedenceOf(string symbol) => operators[symbol].Precedence;

    public (int Precedence, Associativity Associativity)? Find(Token token) =>
        token.Kind == TokenKind.Symbol && operators.TryGetValue(token.Text, out var found) ? found : null;
}

using Lame.Frontend.Syntax;

namespace Lame.Frontend.Languages.MatVec;

internal sealed class MatVecExpressionParser(TokenCursor cursor) : ExpressionParser(cursor, Operators)
{
    private static readonly OperatorTable Operators = new(
        ("=", Associativity.Right),
        ("< <= > >= == !=", Associativity.Left),
        ("+ -", Associativity.Left),
        ("* /", Associativity.Left));

    /// <summary>Whether the innermost bracket is a square one, inside which spaces separate elements.</summary>
    private bool isInLiteral;

    protected override bool IsPrefixOperator(Token token) => token.IsAny("+", "-");

    /// <summary><c>[1 -2]</c> has two elements, but <c>[1 - 2]</c> and <c>[1-2]</c> have one.</summary>
    protected override bool EndsBeforeOperator() =>
        isInLiteral && IsPrefixOperator(Cursor.Current) && Cursor.Current.FollowsSpace && !Cursor.Peek(1).FollowsSpace;

    // primary = number | string | name | "(" expression ")" | "[" [ row { "|" row } [ "|" ] ] "]"
    //         | ( "normalize" | "print" | "read" ) "(" arguments ")"
    protected override ExpressionSyntax ParsePrimary()
    {
        Token first = Cursor.Current;
        if (first.Kind == TokenKind.Name && isInLiteral)
            return new NameSyntax(first.Text, Cursor.Advance().Span);

        bool wasInLiteral = isInLiteral;
        isInLiteral = first.Is("[");
        try
        {
            return first.Is("[") ? ParseVectorOrRows("|", ParseRow)
                : first.IsAny("normalize", "print", "read") ? ParseCall(Cursor.Advance())
                : base.ParsePrimary();
        }
        finally
        {
            isInLiteral = wasInLiteral;
        }
    }

    // row = sum { [ "," ] sum }
    private ImmutableArray<ExpressionSyntax> ParseRow()
    {
        var row = ImmutableArray.CreateBuilder<ExpressionSyntax>();
        do
            row.Add(ParseTighterThan("<"));
        while (Cursor.Accept(",") || StartsElement(Cursor.Current));
        return Cursor.At(";") && Cursor.Peek(1) is { Kind: TokenKind.Number }
            ? throw Cursor.Unexpected("`|` or `]`", "a bar goes between rows: `[1 2 | 3 4]`")
            : row.DrainToImmutable();
    }

    private bool StartsElement(Token token) =>
        token.FollowsSpace && (token.Kind is TokenKind.Number or TokenKind.Name || token.Is("(") || IsPrefixOperator(token));
}

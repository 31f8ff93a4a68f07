using Lame.Frontend.Diagnostics;

namespace Lame.Frontend.Syntax;

/// <summary>
/// Precedence climbing, within the limits on nesting and chains. Postfix operators bind tighter than prefix ones, and those
/// tighter than any binary one.
/// </summary>
internal abstract class ExpressionParser(TokenCursor cursor, OperatorTable operators)
{
    /// <summary>The height of the tallest tree so far in the innermost <see cref="ParseBinary"/>.</summary>
    private int height;

    protected TokenCursor Cursor { get; } = cursor;

    public virtual ExpressionSyntax ParseExpression() => ParseBinary(0);

    /// <summary>An expression whose operators, outside brackets, all bind tighter than <paramref name="symbol"/>.</summary>
    public ExpressionSyntax ParseTighterThan(string symbol) => ParseBinary(operators.PrecedenceOf(symbol) + 1);

    protected abstract bool IsPrefixOperator(Token token);

    /// <summary>Parses one postfix operator or index, if one is next.</summary>
    protected virtual ExpressionSyntax? ParsePostfix(ExpressionSyntax operand) => null;

    /// <summary>
    /// Whether the expression stops here although an operator is next, as in the two elements of <c>[1 -2]</c>.
    /// </summary>
    protected virtual bool EndsBeforeOperator() => false;

    // primary = number | string | name | name "(" arguments ")" | "(" expression ")"
    protected virtual ExpressionSyntax ParsePrimary()
    {
        Token first = Cursor.Current;
        if (first.Kind is not (TokenKind.Number or TokenKind.String or TokenKind.Name) && !first.Is("("))
            throw Cursor.Unexpected("an expression");
        Cursor.Advance();
        return first.Kind switch
        {
            TokenKind.Number => new NumberSyntax(first.Text, first.Span),
            TokenKind.String => new StringSyntax(first.Text, first.Span),
            TokenKind.Name => Cursor.At("(") ? ParseCall(first) : new NameSyntax(first.Text, first.Span),
            _ => ParseParenthesized(first),
        };
    }

    /// <summary>Starts after <paramref name="opening"/>.</summary>
    protected virtual ExpressionSyntax ParseParenthesized(Token opening)
    {
        ExpressionSyntax inner = ParseExpression();
        return new ParenthesizedSyntax(inner, opening.Span.To(Cursor.ExpectClosing(opening).Span));
    }

    protected virtual ExpressionSyntax ParseArgument() => ParseExpression();

    /// <summary>Starts after <paramref name="name"/>.</summary>
    protected CallSyntax ParseCall(Token name) =>
        new(name, Cursor.ParseList(Cursor.Expect("("), ParseArgument), Cursor.SpanFrom(name.Span));

    /// <summary>Rows up to the bracket that closes <paramref name="opening"/>. The last may end in a separator too.</summary>
    protected MatrixSyntax ParseRows(Token opening, string rowSeparator, Func<ImmutableArray<ExpressionSyntax>> parseRow)
    {
        var rows = ImmutableArray.CreateBuilder<ImmutableArray<ExpressionSyntax>>();
        while (!Cursor.At(Brackets.ClosingOf(opening)))
        {
            rows.Add(parseRow());
            if (!Cursor.Accept(rowSeparator))
                break;
        }

        return new MatrixSyntax(rows.DrainToImmutable(), opening.Span.To(Cursor.ExpectClosing(opening).Span));
    }

    /// <summary>As <see cref="ParseRows"/>, but a literal with no separator is a vector.</summary>
    protected ExpressionSyntax ParseVectorOrRows(string rowSeparator, Func<ImmutableArray<ExpressionSyntax>> parseRow)
    {
        MatrixSyntax matrix = ParseRows(Cursor.Advance(), rowSeparator, parseRow);
        return matrix.Rows.Length > 1 || Cursor.Peek(-2).Is(rowSeparator)
            ? matrix
            : new VectorSyntax(matrix.Rows is [var row] ? row : [], matrix.Span);
    }

    // unary = prefix-operator unary | primary { postfix-operator }
    protected virtual ExpressionSyntax ParseUnary()
    {
        using TokenCursor.Level level = Cursor.Nest();
        if (IsPrefixOperator(Cursor.Current))
            return new PrefixSyntax(Cursor.Advance(), ParseUnary());
        ExpressionSyntax operand = ParsePrimary();
        while (ParsePostfix(operand) is { } longer)
            operand = Link(longer);
        return operand;
    }

    // binary = unary { operator binary }
    protected ExpressionSyntax ParseBinary(int loosest)
    {
        int outerHeight = height;
        height = 0;
        ExpressionSyntax left = ParseUnary();
        while (operators.Find(Cursor.Current) is var (precedence, associativity) && precedence >= loosest
            && !EndsBeforeOperator())
        {
            Token symbol = Cursor.Advance();
            using TokenCursor.Level level = Cursor.Nest();
            ExpressionSyntax right = ParseBinary(associativity == Associativity.Right ? precedence : precedence + 1);
            if (associativity == Associativity.None && operators.Find(Cursor.Current)?.Precedence == precedence)
                throw Cursor.Fail(SyntaxErrors.ChainedComparison(Cursor.Current, symbol));
            left = Link(new BinarySyntax(left, symbol, right));
        }

        height = Math.Max(height, outerHeight);
        return left;
    }

    /// <summary>Counts a node that a loop, not recursion, has put on top of the tree.</summary>
    protected ExpressionSyntax Link(ExpressionSyntax node) =>
        ++height <= Limits.ChainLength ? node : throw Cursor.Diagnostics.Abandon(SourceErrors.ChainTooLong(Cursor.Previous.Span));
}

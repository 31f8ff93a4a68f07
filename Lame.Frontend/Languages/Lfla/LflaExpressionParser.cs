using Lame.Frontend.Syntax;

namespace Lame.Frontend.Languages.Lfla;

/// <param name="inspaceNames">They settle whether <c>f(s&lt;a, b&gt; - 1)</c> has one argument or two.</param>
internal sealed class LflaExpressionParser(TokenCursor cursor, HashSet<string> inspaceNames) : ExpressionParser(cursor, Operators)
{
    /// <summary>How far, in tokens and bracketed groups, the <c>&gt;</c> of an inner product is looked for.</summary>
    private const int LongestInnerProduct = 200;

    private static readonly OperatorTable Operators = new(
        ("||", Associativity.Left),
        ("&&", Associativity.Left),
        ("< <= > >= == !=", Associativity.Left),
        ("+ - +. -.", Associativity.Left),
        ("* / % *. /.", Associativity.Left),
        ("@ &", Associativity.Left));

    /// <summary>Whether <c>++x</c> or <c>--x</c> could start here. After an operand, <c>a--b</c> is <c>a - -b</c>.</summary>
    public bool IsPrefixStepAt(int distance) =>
        Cursor.IsDoubledSignAt(distance) && Cursor.Peek(distance + 2).Kind == TokenKind.Name;

    // expression = binary [ assignment-operator expression | "?" expression ":" expression ]
    public override ExpressionSyntax ParseExpression()
    {
        ExpressionSyntax left = base.ParseExpression();
        if (!Cursor.Current.IsAssignment && !Cursor.At("?"))
            return left;
        using TokenCursor.Level level = Cursor.Nest();
        Token symbol = Cursor.Advance();
        ExpressionSyntax right = ParseExpression();
        if (!symbol.Is("?"))
            return new BinarySyntax(left, symbol, right);
        Cursor.Expect(":");
        return new ChoiceSyntax(left, right, ParseExpression());
    }

    protected override bool IsPrefixOperator(Token token) => token.IsAny("-", "+", "!");

    // unary = ... | ( "++" | "--" ) unary
    protected override ExpressionSyntax ParseUnary()
    {
        if (!IsPrefixStepAt(0))
            return base.ParseUnary();
        Token step = Cursor.AdvanceJoined();
        return new PrefixSyntax(step, base.ParseUnary());
    }

    // postfix = "'" | "++" | "--" | "[" expression { "," expression } "]" | inner-product
    protected override ExpressionSyntax? ParsePostfix(ExpressionSyntax operand)
    {
        if (Cursor.At("'"))
            return new PostfixSyntax(operand, Cursor.Advance());
        if (Cursor.IsDoubledSignAt(0) && !StartsOperand(Cursor.Peek(2)))
            return new PostfixSyntax(operand, Cursor.AdvanceJoined());
        if (Cursor.At("[") && operand is not (NumberSyntax or VectorSyntax))
            return new IndexSyntax(operand, Cursor.ParseList(Cursor.Advance(), ParseExpression), Cursor.SpanFrom(operand.Span));
        return Cursor.At("<") && IsInnerProduct(operand) ? ParseInnerProduct(operand) : null;
    }

    // primary = ... | lie-bracket | "[" [ row { ";" row } [ ";" ] ] "]" | "{" [ row ] "}"
    //         | ( "inspace" | "affspace" ) "(" arguments ")"
    protected override ExpressionSyntax ParsePrimary()
    {
        (Token first, Token second) = (Cursor.Current, Cursor.Peek(1));
        if (first.Is("["))
            return second.Is("[") && Cursor.DistanceToPartner(1) + 1 == Cursor.DistanceToPartner(0)
                ? ParseLieBracket()
                : ParseVectorOrRows(";", ParseRow);
        if (first.Is("{"))
            return new ArraySyntax(Cursor.ParseList(Cursor.Advance(), ParseExpression), Cursor.SpanFrom(first.Span));
        if (first.IsAny("inspace", "affspace") && second.Is("("))
            return ParseCall(Cursor.Advance());
        if (!first.IsAny("-.", "+.") || second is not { Kind: TokenKind.Number, FollowsSpace: false }
            || second.Text.Contains('.', StringComparison.Ordinal))
            return base.ParsePrimary();

        // With no left operand, `-.5` is a number.
        Cursor.Skip(2);
        return new NumberSyntax(first.Text + second.Text, first.Span.To(second.Span));
    }

    private static bool StartsOperand(Token token) =>
        token.Kind is TokenKind.Name or TokenKind.Number or TokenKind.String || token.IsAny("(", "[", "!");

    /// <summary>Tells <c>s&lt;a, b&gt;</c> from the two comparisons of <c>f(s &lt; a, b &gt; c)</c>, by what follows.</summary>
    private bool IsInnerProduct(ExpressionSyntax operand)
    {
        if (Cursor.Peek(1).Is("<"))
            return true;
        if (DistanceToClosingAngle() is not { } closing)
            return false;
        bool mayBeSpace = (operand is IndexSyntax item ? item.Target : operand) switch
        {
            NameSyntax name => inspaceNames.Contains(name.Name),
            var other => other is CallSyntax,
        };
        Token next = Cursor.Peek(closing + 1);
        return next.IsAny("-", "+", "-.", "+.") ? mayBeSpace : !StartsOperand(next) || (mayBeSpace && next.StartsLine);
    }

    private int? DistanceToClosingAngle()
    {
        int open = 0, commas = 0;
        for (int step = 0, distance = 0; step < LongestInnerProduct; step++)
        {
            Token token = Cursor.Peek(distance);
            if (token.Kind is TokenKind.End || token.IsAny(";", ")", "]", "{", "}", "=", "&&", "||"))
                return null;
            open += token.Is("<") ? 1 : token.Is(">") ? -1 : 0;
            commas += token.Is(",") && open == 1 ? 1 : 0;
            if (open == 0)
                return commas == 1 ? distance : null;
            distance = (Cursor.DistanceToPartner(distance) ?? distance) + 1;
        }

        return null;
    }

    // inner-product = "<" sum "," sum ">" | "<<" sum "," sum ">>"
    private InnerProductSyntax ParseInnerProduct(ExpressionSyntax space)
    {
        Token opening = Cursor.Advance();
        bool isDoubled = Cursor.Accept("<");
        ExpressionSyntax left = ParseTighterThan("<");
        Cursor.Expect(",");
        ExpressionSyntax right = ParseTighterThan("<");
        Cursor.ExpectClosing(opening);
        if (isDoubled)
            Cursor.ExpectClosing(opening);
        return new InnerProductSyntax(space, left, right, Cursor.SpanFrom(space.Span));
    }

    // lie-bracket = "[[" expression "," expression "]]"
    private LieBracketSyntax ParseLieBracket()
    {
        Token outer = Cursor.Advance(), inner = Cursor.Advance();
        ExpressionSyntax left = ParseExpression();
        Cursor.Expect(",");
        ExpressionSyntax right = ParseExpression();
        Cursor.ExpectClosing(inner);
        return new LieBracketSyntax(left, right, outer.Span.To(Cursor.ExpectClosing(outer).Span));
    }

    // row = expression { "," expression }
    private ImmutableArray<ExpressionSyntax> ParseRow()
    {
        ImmutableArray<ExpressionSyntax> row = Cursor.ParseSeparated(ParseExpression);
        return Cursor.Current.Kind is TokenKind.Number or TokenKind.Name
            ? throw Cursor.Unexpected("`,`, `;` or `]`", LflaErrors.MatrixSpelling)
            : row;
    }
}

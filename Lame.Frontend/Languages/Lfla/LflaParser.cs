using Lame.Frontend.Diagnostics;
using Lame.Frontend.Semantics;
using Lame.Frontend.Syntax;
using Lame.Frontend.Text;

namespace Lame.Frontend.Languages.Lfla;

/// <summary>LFLA's functions, declarations and statements.</summary>
internal sealed class LflaParser(TokenCursor cursor, LflaExpressionParser expressions) : StatementParser(cursor)
{
    private bool returnsValue;

    public static ImmutableArray<StatementSyntax> Parse(SourceFile file, DiagnosticBag diagnostics)
    {
        List<Token> tokens = LflaTokens.Scan(file, diagnostics);
        TokenCursor cursor = new(tokens, diagnostics);
        return new LflaParser(cursor, new LflaExpressionParser(cursor, LflaTokens.InspaceNames(tokens))).ParseFile();
    }

    protected override bool StartsStatement(Token token) => token.Kind == TokenKind.Keyword || token.Is("print");

    protected override bool AtFunction() =>
        Cursor.At("function")
        || (Cursor.Current.Kind == TokenKind.Name && (Depth == 0 || Cursor.At("main")) && Cursor.Peek(1).Is("(")
            && Cursor.DistanceToPartner(1) is { } closing && Cursor.Peek(closing + 1).Is("{"));

    protected override StatementSyntax ParseStatementForm()
    {
        (Token first, Token second) = (Cursor.Current, Cursor.Peek(1));
        if (AtFunction())
            return ParseFunction();
        if (TypeNamed(first) is not null && !second.Is("("))
            return Terminated(ParseDeclaration());
        return first.Kind == TokenKind.String ? ParseExpressionStatement() : first.Text switch
        {
            ";" => new BlockSyntax([], Cursor.Advance().Span),
            "{" => ParseBlock(),
            "if" => ParseIf(ParseCondition),
            "else" => throw Cursor.Fail(SyntaxErrors.ElseWithoutIf(first)),
            "while" => ParseWhile(ParseCondition),
            "for" => ParseFor(),
            "break" or "continue" => Terminated(new JumpSyntax(Cursor.Advance())),
            "return" => Terminated(ParseReturn()),
            "print" when !second.IsAssignment => Terminated(ParsePrint()),
            _ when first.Kind == TokenKind.Name && second is { Kind: TokenKind.Name, StartsLine: false } => throw NotAType(),
            _ => ParseExpressionStatement(),
        };
    }

    private static LflaType? TypeNamed(Token token) =>
        token.Kind == TokenKind.Keyword ? LflaType.Declarable.FirstOrDefault(type => type.Name == token.Text) : null;

    private SyntaxException NotAType() => Cursor.Unexpected("a type", Cursor.Current.IsAny("int", "float", "double", "scalar")
        ? "every number is a `var`"
        : Wording.DidYouMean(Spelling.Closest(Cursor.Current.Text, LflaType.Declarable.Select(type => type.Name))));

    private StatementSyntax ParseExpressionStatement() =>
        Terminated(new ExpressionStatementSyntax(expressions.ParseExpression()));

    // function = ( "function" name | "main" ) "(" [ parameter { "," parameter } ] ")" block
    private StatementSyntax ParseFunction()
    {
        if (!Cursor.Accept("function") && !Cursor.At("main"))
            Cursor.Diagnostics.Add(LflaErrors.NoFunctionKeyword(Cursor.Current));
        Token name = Cursor.ExpectName();
        ImmutableArray<DeclaratorSyntax> parameters = Cursor.ParseList(Cursor.Expect("("), () => ParseNamed(ParseType()));
        bool outerReturnsValue = returnsValue;
        returnsValue = false;
        FunctionSyntax function = new(name, parameters, ParseBlock(), returnsValue);
        returnsValue = outerReturnsValue;
        return Depth == 0 ? function : RefuseNested(name, "a function's definition");
    }

    // type = ( "var" | "vector" | "matrix" | "vecspace" | "inspace" | "affspace" ) [ "[" "]" ]
    private LflaType ParseType()
    {
        LflaType type = TypeNamed(Cursor.Current) ?? throw NotAType();
        Cursor.Advance();
        if (!Cursor.At("["))
            return type;
        Cursor.ExpectClosing(Cursor.Advance());
        return type.Array;
    }

    // parameter = type named
    // named = name [ "[" [ expression ] "]" ]
    private DeclaratorSyntax ParseNamed(LflaType type)
    {
        Token name = Cursor.ExpectName();
        ExpressionSyntax? length = null;
        if (type.Item is null && Cursor.At("["))
        {
            Token opening = Cursor.Advance();
            (type, length) = (type.Array, Cursor.At("]") ? null : expressions.ParseExpression());
            Cursor.ExpectClosing(opening);
        }

        return Cursor.At("[")
            ? throw Cursor.Fail(LflaErrors.ArrayOfArrays(Cursor.Current.Span))
            : new DeclaratorSyntax(type, name, length);
    }

    // declaration = type named [ "=" expression ] { "," named [ "=" expression ] }
    private DeclarationSyntax ParseDeclaration()
    {
        SourceSpan start = Cursor.Current.Span;
        LflaType type = ParseType();
        if (Cursor.Current.Kind == TokenKind.Name && Cursor.Peek(1).Is("("))
            throw Cursor.Fail(LflaErrors.NoFunctionKeyword(Cursor.Current));
        return new DeclarationSyntax(
            Cursor.ParseSeparated(
                () => ParseNamed(type) with { Value = Cursor.Accept("=") ? expressions.ParseExpression() : null }),
            start);
    }

    /// <summary>Parentheses are optional, so they end the condition only where no operator follows them.</summary>
    private ExpressionSyntax ParseCondition() =>
        Cursor.At("(") && Cursor.DistanceToPartner(0) is { } closing
        && (Cursor.Peek(closing + 1).Is("{") || expressions.IsPrefixStepAt(closing + 1))
            ? ParseInParentheses(expressions.ParseExpression)
            : expressions.ParseExpression();

    // for = "for" ( range | "(" range ")" ) statement
    // range = [ "var" ] name "=" expression ":" expression
    private RangeForSyntax ParseFor()
    {
        Token word = Cursor.Advance();
        Token? opening = Cursor.At("(") ? Cursor.Advance() : null;
        bool declares = Cursor.Accept("var");
        Token counter = Cursor.ExpectName();
        ExpressionSyntax from = ParseBound("="), to = ParseBound(":");
        if (Cursor.At(":"))
            throw Cursor.Unexpected("`{`", "a `for` loop has no step; write a `while` loop");
        if (opening is not null)
            Cursor.ExpectClosing(opening.Value);
        return new RangeForSyntax(declares, counter, from, to, ParseStatement(), word.Span);
    }

    private ExpressionSyntax ParseBound(string symbol) => Cursor.Accept(symbol)
        ? expressions.ParseExpression()
        : throw Cursor.Unexpected($"`{symbol}`", "write `for var i = 0:n { ... }`, which stops before n");

    // print = "print" [ expression | "(" ")" ]
    private PrintSyntax ParsePrint()
    {
        Token word = Cursor.Advance();
        if (Cursor.At("(") && Cursor.Peek(1).Is(")"))
            Cursor.Skip(2);
        return new PrintSyntax(Cursor.At(";") ? null : expressions.ParseExpression(), word.Span);
    }

    // return = "return" [ expression ]
    private ReturnSyntax ParseReturn()
    {
        Token word = Cursor.Advance();
        bool hasValue = !Cursor.Current.IsAny(";", "}");
        returnsValue |= hasValue;
        return new ReturnSyntax(hasValue ? expressions.ParseExpression() : null, word.Span);
    }
}

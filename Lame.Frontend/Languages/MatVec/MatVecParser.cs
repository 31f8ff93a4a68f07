using Lame.Frontend.Diagnostics;
using Lame.Frontend.Semantics;
using Lame.Frontend.Syntax;
using Lame.Frontend.Text;

namespace Lame.Frontend.Languages.MatVec;

/// <summary>MatVec's declarations and statements.</summary>
internal sealed class MatVecParser : StatementParser
{
    private static readonly Lexicon Lexicon = new(
        keywords: "const else endif float if int matrix normalize print read then while vector",
        symbols: "( ) [ ] { } , ; | + - * / = < <= > >= == !=");

    private readonly MatVecExpressionParser expressions;

    /// <summary>
    /// Whether the program closes a whole <c>else if</c> chain with one <c>endif</c>, as its count of them shows.
    /// </summary>
    private readonly bool chainsShareEndif;

    private readonly bool lacksEndifs;

    private MatVecParser(List<Token> tokens, DiagnosticBag diagnostics)
        : base(new TokenCursor(tokens, diagnostics))
    {
        expressions = new(Cursor);
        int missing = tokens.Count(token => token.Is("if")) - tokens.Count(token => token.Is("endif"));
        chainsShareEndif = missing == tokens.Zip(tokens.Skip(1)).Count(pair => pair.First.Is("else") && pair.Second.Is("if"));
        lacksEndifs = missing > 0 && !chainsShareEndif;
    }

    public static ImmutableArray<StatementSyntax> Parse(SourceFile file, DiagnosticBag diagnostics) =>
        new MatVecParser(Scanner.Scan(file, Lexicon, diagnostics), diagnostics).ParseFile();

    protected override bool StartsStatement(Token token) => token.Kind == TokenKind.Keyword && !token.Is("then");

    protected override bool EndsBody(Token token) => token.IsAny("}", "else", "endif");

    protected override StatementSyntax ParseStatementForm()
    {
        (Token first, Token second) = (Cursor.Current, Cursor.Peek(1));
        if (first.Is("const") || TypeNamed(first) is not null)
            return Terminated(ParseDeclaration());
        return (first.Kind == TokenKind.String ? "" : first.Text) switch
        {
            ";" => new BlockSyntax([], Cursor.Advance().Span),
            "{" => ParseBlock(),
            "if" => ParseConditional(),
            "while" => ParseWhile(ParseCondition),
            "else" or "endif" => SkipStray(),
            _ when first.Kind == TokenKind.Name && second is { Kind: TokenKind.Name, StartsLine: false } => throw NotAType(),
            _ => Terminated(new ExpressionStatementSyntax(expressions.ParseExpression())),
        };
    }

    private static MatVecType? TypeNamed(Token token) => MatVecType.Declarable.FirstOrDefault(type => token.Is(type.Name));

    private SyntaxException NotAType() => Cursor.Unexpected("a type",
        Wording.DidYouMean(Spelling.Closest(Cursor.Current.Text, MatVecType.Declarable.Select(type => type.Name)))
        ?? "the types are `int`, `float`, `vector` and `matrix`");

    // declaration = [ "const" ] type name [ "=" expression ] { "," name [ "=" expression ] }
    private DeclarationSyntax ParseDeclaration()
    {
        SourceSpan start = Cursor.Current.Span;
        bool isConstant = Cursor.Accept("const");
        MatVecType type = TypeNamed(Cursor.Current) ?? throw NotAType();
        Cursor.Advance();
        return new DeclarationSyntax(isConstant, type, Cursor.ParseSeparated(() =>
            new DeclaratorSyntax(Cursor.ExpectName(), Cursor.Accept("=") ? expressions.ParseExpression() : null)), start);
    }

    // condition = expression [ "then" ]
    private ExpressionSyntax ParseCondition()
    {
        bool isEnclosed = Cursor.At("(") && Cursor.DistanceToPartner(0) is { } closing
            && Cursor.Peek(closing + 1) is var next && (next.Kind != TokenKind.Symbol || next.Is("{"));
        ExpressionSyntax condition = isEnclosed ? ParseInParentheses(expressions.ParseExpression) : expressions.ParseExpression();
        Cursor.Accept("then");
        return condition;
    }

    // if = "if" condition { statement } [ "else" { statement } ] "endif"
    /// <summary>The arms of an <c>else if</c> chain are taken in a loop, so that they do not count as nesting.</summary>
    private StatementSyntax ParseConditional()
    {
        Stack<(Token Word, ExpressionSyntax Condition, StatementSyntax Then)> arms = [];
        bool hasElse;
        do
        {
            if (arms.Count > Limits.ChainLength)
                throw Cursor.Diagnostics.Abandon(SourceErrors.ChainTooLong(Cursor.Current.Span));
            arms.Push((Cursor.Advance(), ParseCondition(), ParseArm(first: null)));
            hasElse = Cursor.Accept("else");
        }
        while (hasElse && Cursor.At("if"));

        StatementSyntax? rest = hasElse ? ParseArm(first: null) : null;
        bool isClosed = true;
        while (arms.TryPop(out var arm))
        {
            rest = new IfSyntax(arm.Condition, arm.Then, rest, arm.Word.Span);
            if (!isClosed || (arms.Count > 0 && chainsShareEndif))
                continue;
            isClosed = Cursor.Accept("endif");
            if (!isClosed)
                Cursor.Diagnostics.Add(SyntaxErrors.Missing("endif", Cursor.Previous).Also(arm.Word.Span, "to close this `if`"));
            else if (arms.Count > 0 && !Cursor.At("endif"))
                rest = ParseArm(rest);
        }

        return rest!;
    }

    private BlockSyntax ParseArm(StatementSyntax? first)
    {
        SourceSpan start = Cursor.Current.Span;
        List<StatementSyntax> statements = first is null ? [] : [first];

        // Where an `endif` is known to be missing, it most likely belongs after the first block.
        while (!Cursor.AtEnd && !EndsBody(Cursor.Current) && !(lacksEndifs && statements is [BlockSyntax] && !Cursor.At(";")))
            statements.Add(ParseStatement());
        return new BlockSyntax([.. statements], start);
    }

    /// <summary>After another error, this is likely the rest of an <c>if</c> that could not be parsed.</summary>
    private BlockSyntax SkipStray()
    {
        Token word = Cursor.Advance();
        if (!Cursor.Diagnostics.HasErrors)
            Cursor.Diagnostics.Add(MatVecErrors.OutsideIf(word));
        return new BlockSyntax([], word.Span);
    }
}

using Lame.Frontend.Diagnostics;
using Lame.Frontend.Languages.CFamily;
using Lame.Frontend.Syntax;
using Lame.Frontend.Text;

namespace Lame.Frontend.Languages.Matrx;

/// <summary>MATRX's statements. <c>row</c> and <c>col</c> are not reserved, since the manual itself names variables so.</summary>
internal sealed class MatrxParser(TokenCursor cursor, MatrxExpressionParser expressions) : CParser(cursor, expressions)
{
    private static readonly Lexicon Lexicon = new(
        keywords: "break char continue double else float for if int matrix return void while",
        symbols: "( ) [ ] { } ; , . : ? ! && || + - * / % ++ -- = += -= *= /= %= < <= > >= == != & #")
    {
        Escapes = "\\'\"0abfnrtv",
        HasCharacterLiterals = true,
        HasHexadecimal = true,
        NamesMayStartWithUnderscore = true,
    };

    public static ImmutableArray<StatementSyntax> Parse(SourceFile file, DiagnosticBag diagnostics)
    {
        TokenCursor cursor = new(WithoutIncludes(Scanner.Scan(file, Lexicon, diagnostics), diagnostics), diagnostics);
        return new MatrxParser(cursor, new MatrxExpressionParser(cursor)).ParseFile();
    }

    public static CType? TypeNamed(Token token) => token.Kind != TokenKind.Keyword ? null : token.Text switch
    {
        "char" => CType.Char,
        "int" => CType.Int,
        "float" => CType.Float,
        "double" => CType.Double,
        "matrix" => CType.AnyMatrix,
        "void" => CType.Void,
        _ => null,
    };

    protected override bool StartsStatement(Token token) => TypeNamed(token) is not null || base.StartsStatement(token);

    protected override bool AtType() => TypeNamed(Cursor.Current) is not null;

    protected override bool AtFunction() => AtType()
        ? Cursor.Peek(1).Kind == TokenKind.Name && Cursor.Peek(2).Is("(")
        : (Depth == 0 || Cursor.At("main")) && Cursor.Current.Kind == TokenKind.Name && Cursor.Peek(1).Is("(")
            && Cursor.DistanceToPartner(1) is { } closing && Cursor.Peek(closing + 1).Is("{");

    protected override StatementSyntax ParseStatementForm()
    {
        Token next = Cursor.Peek(Cursor.At("switch") ? Cursor.DistanceToPartner(1) + 1 ?? 1 : 1);
        if (Cursor.Current.IsAny("do", "switch", "goto", "struct") && (next.Kind == TokenKind.Name || next.Is("{")))
            throw Cursor.Fail(MatrxErrors.OnlyInC(Cursor.Current));

        StatementSyntax statement = base.ParseStatementForm();
        bool isItem =
            statement is CFunctionSyntax or CDeclarationSyntax or ErrorStatementSyntax or BlockSyntax { Statements: [] };
        if (Depth > 0 || isItem)
            return statement;
        Cursor.Diagnostics.Add(MatrxErrors.StatementOutsideFunction(statement.Span));
        return new ErrorStatementSyntax(statement.Span);
    }

    // type = "char" | "int" | "float" | "double" | "matrix" | "void"
    protected override CType ParseType()
    {
        CType type = TypeNamed(Cursor.Current) ?? throw Cursor.Unexpected("a type");
        Cursor.Advance();
        return Cursor.At("*") ? throw Cursor.Fail(MatrxErrors.Pointer(Cursor.Current)) : type;
    }

    // declarator = name { "[" assignment "]" } [ "=" assignment ]
    protected override CDeclaratorSyntax ParseDeclarator()
    {
        Token name = Cursor.ExpectName();
        List<ExpressionSyntax> sizes = [];
        while (Cursor.At("["))
        {
            Token opening = Cursor.Advance();
            sizes.Add(expressions.ParseAssignment());
            Cursor.ExpectClosing(opening);
        }

        return new CDeclaratorSyntax(name, [.. sizes], Cursor.Accept("=") ? expressions.ParseAssignment() : null);
    }

    // function = ( type name | "main" ) "(" [ "void" | parameter { "," parameter } ] ")" ( block | ";" )
    protected override CFunctionSyntax ParseFunction()
    {
        CType result = Cursor.At("main") ? CType.Int : ParseType();
        Token name = Cursor.ExpectName();
        bool isPrototype = Cursor.DistanceToPartner(0) is { } closing && Cursor.Peek(closing + 1).Is(";");
        Token opening = Cursor.Expect("(");
        if (Cursor.At("void") && Cursor.Peek(1).Is(")"))
            Cursor.Advance();
        ImmutableArray<CParameterSyntax> parameters = Cursor.ParseList(opening, () => ParseParameter(isPrototype));
        return new CFunctionSyntax(result, name, parameters, Cursor.Accept(";") ? null : ParseBlock());
    }

    // for = ... | "for" "(" ( "row" | "col" ) name "in" expression ")" statement
    protected override StatementSyntax ParseFor(Token word)
    {
        if (!Cursor.Peek(1).IsAny("row", "col") || Cursor.Peek(2).Kind != TokenKind.Name)
            return base.ParseFor(word);
        Token opening = Cursor.Expect("("), kind = Cursor.Advance(), counter = Cursor.Advance();
        Cursor.Expect("in");
        ExpressionSyntax matrix = Expressions.ParseExpression();
        Cursor.ExpectClosing(opening);
        return new LineLoopSyntax(kind.Is("row"), counter, matrix, ParseStatement(), word.Span);
    }

    /// <summary>White space is free, so a program may go on in the line of an <c>#include</c>.</summary>
    private static List<Token> WithoutIncludes(List<Token> tokens, DiagnosticBag diagnostics)
    {
        List<Token> kept = new(tokens.Count);
        for (int i = 0; i < tokens.Count; i++)
        {
            if (!tokens[i].Is("#"))
            {
                kept.Add(tokens[i]);
                continue;
            }

            bool isInclude = tokens[i + 1].Is("include");
            if (!isInclude)
            {
                diagnostics.Add(MatrxErrors.Directive(tokens[i].Span.To(tokens[i + 1].Span)));
                diagnostics.IsStructureBroken = true;
            }

            while (!tokens[i + 1].StartsLine && !(isInclude && ResumesAt(i + 1)))
                i++;
        }

        return kept;

        // The first word of <float.h> is a keyword.
        bool ResumesAt(int i) =>
            (TypeNamed(tokens[i]) is not null || tokens[i].Is("main")) && !tokens[i + 1].IsAny(".", "/", ">");
    }

    // parameter = type name, where a prototype needs no name
    private CParameterSyntax ParseParameter(bool isPrototype) =>
        new(ParseVariableType(), isPrototype && Cursor.Current.IsAny(",", ")") ? Cursor.Previous : Cursor.ExpectName());
}

using Lame.Frontend.Diagnostics;
using Lame.Frontend.Syntax;

namespace Lame.Frontend.Languages.CFamily;

/// <summary>C's statements. Each language adds its types, declarators and functions.</summary>
internal abstract class CParser(TokenCursor cursor, ExpressionParser expressions) : StatementParser(cursor)
{
    protected ExpressionParser Expressions { get; } = expressions;

    /// <summary>Whether a <c>return</c> with a value has been parsed since this was cleared.</summary>
    protected bool HasReturnedValue { get; set; }

    /// <summary>The language's one word for <c>else if</c>, if it has one.</summary>
    protected virtual string? ElseIfWord => null;

    protected abstract bool AtType();

    protected abstract CType ParseType();

    protected abstract CDeclaratorSyntax ParseDeclarator();

    protected abstract CFunctionSyntax ParseFunction();

    protected override bool StartsStatement(Token token) =>
        token.IsAny("if", "while", "for", "return", "break", "continue", "int", "float", "void", "matrix");

    protected override StatementSyntax ParseStatementForm()
    {
        Token first = Cursor.Current;
        if (AtFunction())
            return ParseFunctionAtTopLevel();
        if (first.Is("else") || (ElseIfWord is not null && first.Is(ElseIfWord)))
            throw Cursor.Fail(SyntaxErrors.ElseWithoutIf(first));
        return (first.Is(first.Text) ? first.Text : null) switch
        {
            ";" => new BlockSyntax([], Cursor.Advance().Span),
            "{" => ParseBlock(),
            "if" => ParseIf(ParseCondition, ElseIfWord),
            "while" => ParseWhile(ParseCondition),
            "for" => ParseFor(Cursor.Advance()),
            "break" or "continue" => Terminated(new JumpSyntax(Cursor.Advance())),
            "return" => Terminated(ParseReturn(Cursor.Advance())),
            _ => Terminated(ParseSimple()),
        };
    }

    // for = "for" "(" [ simple ] ";" [ expression ] ";" [ expression ] ")" statement
    protected virtual StatementSyntax ParseFor(Token word)
    {
        Token opening = Cursor.Expect("(");
        StatementSyntax? start = Cursor.At(";") ? null : ParseSimple();
        ExpressionSyntax? condition = ParseClause(before: ";"), step = ParseClause(before: ")");
        Cursor.ExpectClosing(opening);
        return new ForSyntax(
            start, condition, step is null ? null : new ExpressionStatementSyntax(step), ParseStatement(), word.Span);
    }

    protected CType ParseVariableType() =>
        Cursor.At("void") ? throw Cursor.Fail(CErrors.VoidVariable(Cursor.Current)) : ParseType();

    private ExpressionSyntax? ParseClause(string before)
    {
        Cursor.Expect(";");
        return Cursor.At(before) ? null : Expressions.ParseExpression();
    }

    private StatementSyntax ParseFunctionAtTopLevel()
    {
        CFunctionSyntax function = ParseFunction();
        return Depth == 0 ? function
            : function.Body is null ? new BlockSyntax([], function.Span)
            : RefuseNested(function.Name, "a function's definition");
    }

    private ExpressionSyntax ParseCondition() => Cursor.At("(")
        ? ParseInParentheses(Expressions.ParseExpression)
        : throw Cursor.Unexpected("`(`", "a condition goes in parentheses");

    // return = "return" [ expression ]
    private ReturnSyntax ParseReturn(Token word)
    {
        bool hasValue = !Cursor.Current.IsAny(";", "}");
        HasReturnedValue |= hasValue;
        return new ReturnSyntax(hasValue ? Expressions.ParseExpression() : null, word.Span);
    }

    // simple = type declarator { "," declarator } | expression
    private StatementSyntax ParseSimple()
    {
        Token first = Cursor.Current;
        if (AtType())
            return new CDeclarationSyntax(ParseVariableType(), Cursor.ParseSeparated(ParseDeclarator), first.Span);
        if (first.Kind == TokenKind.Name && Cursor.Peek(1) is { Kind: TokenKind.Name, StartsLine: false } && IsForeignType(first))
            throw Cursor.Fail(CErrors.NoSuchType(first));
        return new ExpressionStatementSyntax(Expressions.ParseExpression());
    }

    private static bool IsForeignType(Token word) =>
        word.IsAny("bool", "boolean", "string", "double", "char", "long", "short", "unsigned", "const", "static", "extern");
}

using Lame.Frontend.Languages.CFamily;
using Lame.Frontend.Syntax;

namespace Lame.Frontend.Languages.Matrx;

internal sealed class MatrxExpressionParser(TokenCursor cursor) : CExpressionParser(cursor)
{
    // expression = assignment { "," assignment }
    public override ExpressionSyntax ParseExpression() =>
        Cursor.ParseSeparated(ParseAssignment) is var items && items is [var only] ? only : new CommaSyntax(items);

    // assignment = binary [ "?" expression ":" assignment | assignment-operator assignment ]
    public ExpressionSyntax ParseAssignment()
    {
        ExpressionSyntax left = ParseBinary(0);
        if (Cursor.Current.IsAny("=", "+=", "-=", "*=", "/=", "%="))
            return ParseAssignment(left, ParseAssignment);
        if (!Cursor.Accept("?"))
            return left;
        using TokenCursor.Level level = Cursor.Nest();
        ExpressionSyntax whenTrue = ParseExpression();
        Cursor.Expect(":");
        return new ChoiceSyntax(left, whenTrue, ParseAssignment());
    }

    protected override bool IsPrefixOperator(Token token) => token.IsAny("-", "+", "!", "++", "--");

    protected override ExpressionSyntax ParseArgument() => ParseAssignment();

    // unary = ... | "(" type ")" unary
    protected override ExpressionSyntax ParseUnary()
    {
        if (!Cursor.At("(") || MatrxParser.TypeNamed(Cursor.Peek(1)) is not { } type)
            return base.ParseUnary();
        using TokenCursor.Level level = Cursor.Nest();
        Token opening = Cursor.Advance();
        Cursor.Advance();
        if (Cursor.At("*"))
            throw Cursor.Fail(MatrxErrors.Pointer(Cursor.Current));
        Cursor.ExpectClosing(opening);
        return new CastSyntax(type, ParseUnary(), Cursor.SpanFrom(opening.Span));
    }

    // postfix = "++" | "--" | "." name "(" arguments ")" | "[" expression "]"
    protected override ExpressionSyntax? ParsePostfix(ExpressionSyntax operand)
    {
        if (Cursor.Current.IsAny("++", "--"))
            return new PostfixSyntax(operand, Cursor.Advance());
        if (Cursor.Accept("."))
            return new MethodSyntax(operand, ParseCall(Cursor.ExpectName()));
        if (!Cursor.At("[") || operand is MatrixSyntax or NumberSyntax)
            return null;
        Token opening = Cursor.Advance();
        ExpressionSyntax index = ParseAssignment();
        if (Cursor.At(","))
            throw Cursor.Unexpected("`]`", "an element is `a.get(i, j)` or `a[i][j]`");
        return new IndexSyntax(operand, [index], operand.Span.To(Cursor.ExpectClosing(opening).Span));
    }

    // primary = ... | character | matrix
    protected override ExpressionSyntax ParsePrimary()
    {
        Token first = Cursor.Current;
        if (first.Kind is TokenKind.Character or TokenKind.String)
            return ParseQuoted();
        if (first.IsAny("*", "&"))
            throw Cursor.Fail(MatrxErrors.Pointer(first));
        if (first.Is("sizeof"))
            throw Cursor.Fail(MatrxErrors.SizeOf(first));
        if (first.Is("matrix") && Cursor.Previous.IsAny("[", ","))
            throw Cursor.Fail(MatrxErrors.UninitialisedElement(first.Span.To(Cursor.Peek(1).Span)));
        return first.Is("[") ? ParseMatrix(Cursor.Advance()) : base.ParsePrimary();
    }

    /// <summary>Only one ASCII character in single quotes is a character; anything longer is a string.</summary>
    private ExpressionSyntax ParseQuoted()
    {
        Token token = Cursor.Advance();
        if (token.Text.Zip(token.Text.Skip(1)).Any(pair => pair is ('\0', >= '0' and <= '7')))
            Cursor.Diagnostics.Add(MatrxErrors.OctalEscape(token.Span));
        return token is { Kind: TokenKind.Character, Text: [<= '\x7F' and var only] }
            ? new CharacterSyntax(only, token.Span)
            : new StringSyntax(token.Text, token.Span);
    }

    // matrix = "[" row { [ "," ] row } [ "," ] "]"
    private MatrixSyntax ParseMatrix(Token opening)
    {
        List<ImmutableArray<ExpressionSyntax>> rows = [];
        do
        {
            rows.Add(ParseRow());
            Cursor.Accept(",");
        }
        while (Cursor.At("["));
        return new MatrixSyntax([.. rows], opening.Span.To(Cursor.ExpectClosing(opening).Span));
    }

    // row = "[" assignment { "," assignment } "]"
    private ImmutableArray<ExpressionSyntax> ParseRow()
    {
        Token opening = Cursor.At("[")
            ? Cursor.Advance()
            : throw Cursor.Unexpected("`[`", "a matrix has at least one row, and each has its own brackets: `[[1, 2] [3, 4]]`");
        ImmutableArray<ExpressionSyntax> row = Cursor.ParseSeparated(ParseAssignment);
        if (Cursor.Current.Kind is TokenKind.Number or TokenKind.Name or TokenKind.Character)
            throw Cursor.Unexpected("`,`", "commas go between the elements of a row");
        Cursor.ExpectClosing(opening);
        return row;
    }
}

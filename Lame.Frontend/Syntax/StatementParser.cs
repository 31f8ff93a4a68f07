using Lame.Frontend.Diagnostics;

namespace Lame.Frontend.Syntax;

/// <summary>Blocks, <c>if</c> chains and the recovery that lets one run report several syntax errors.</summary>
internal abstract class StatementParser(TokenCursor cursor)
{
    private int chainLength;

    protected TokenCursor Cursor { get; } = cursor;

    /// <summary>How many statements the current one is inside: 0 at the top level.</summary>
    protected int Depth { get; private set; } = -1;

    /// <summary>Statements up to the end of the file.</summary>
    public ImmutableArray<StatementSyntax> ParseFile()
    {
        var statements = ImmutableArray.CreateBuilder<StatementSyntax>();
        while (!Cursor.AtEnd)
        {
            if (Cursor.At("}"))
                BreakStructure(SyntaxErrors.Unmatched(Cursor.Advance()));
            else
                statements.Add(ParseStatement());
        }

        return statements.DrainToImmutable();
    }

    /// <summary>Parses one statement, or throws a <see cref="SyntaxException"/>.</summary>
    protected abstract StatementSyntax ParseStatementForm();

    /// <summary>Whether recovery can resume at this token, where it starts a line.</summary>
    protected abstract bool StartsStatement(Token token);

    /// <summary>Whether a function's definition is next. It shows where a block that lacks its brace has ended.</summary>
    protected virtual bool AtFunction() => false;

    /// <summary>Whether this token closes a list of statements, so that recovery must not skip it.</summary>
    protected virtual bool EndsBody(Token token) => token.Is("}");

    /// <summary>After an error it skips the rest of the statement, and excuses the names in it.</summary>
    protected StatementSyntax ParseStatement()
    {
        using TokenCursor.Level level = Cursor.Nest();
        (int start, Token first) = (Cursor.Index, Cursor.Current);
        Depth++;
        try
        {
            return ParseStatementForm();
        }
        catch (SyntaxException)
        {
            SkipStatement(start);
            return new ErrorStatementSyntax(first.Span);
        }
        finally
        {
            Depth--;
        }
    }

    // block = "{" { statement } "}"
    protected BlockSyntax ParseBlock()
    {
        bool isClosed = Cursor.DistanceToPartner(0) is not null;
        Token opening = Cursor.Expect("{");
        var statements = ImmutableArray.CreateBuilder<StatementSyntax>();
        while (!Cursor.At("}") && !Cursor.AtEnd && (isClosed || !AtFunction()))
            statements.Add(ParseStatement());
        if (!Cursor.Accept("}"))
            BreakStructure(SyntaxErrors.Unclosed(opening, "}", Cursor.Current));
        return new BlockSyntax(statements.DrainToImmutable(), Cursor.SpanFrom(opening.Span));
    }

    // if = "if" condition statement [ "else" statement | else-if-word condition statement ... ]
    /// <param name="elseIfWord">The language's one word for <c>else if</c>, if it has one.</param>
    protected IfSyntax ParseIf(Func<ExpressionSyntax> parseCondition, string? elseIfWord = null)
    {
        Token word = Cursor.Advance();
        ExpressionSyntax condition = parseCondition();
        StatementSyntax then = ParseStatement();
        bool hasElse = Cursor.Accept("else");
        if (!(hasElse ? Cursor.At("if") : elseIfWord is not null && Cursor.At(elseIfWord)))
            return new IfSyntax(condition, then, hasElse ? ParseStatement() : null, word.Span);

        // A chain is flat to its reader, so it does not count as nesting.
        try
        {
            if (++chainLength > Limits.ChainLength)
                throw Cursor.Diagnostics.Abandon(SourceErrors.ChainTooLong(Cursor.Current.Span));
            return new IfSyntax(condition, then, ParseIf(parseCondition, elseIfWord), word.Span);
        }
        finally
        {
            chainLength--;
        }
    }

    // while = "while" condition statement
    protected WhileSyntax ParseWhile(Func<ExpressionSyntax> parseCondition)
    {
        Token word = Cursor.Advance();
        return new WhileSyntax(parseCondition(), ParseStatement(), word.Span);
    }

    /// <summary>Stands in for a definition that belongs at the top level.</summary>
    protected ErrorStatementSyntax RefuseNested(Token name, string what)
    {
        Cursor.Diagnostics.Add(SyntaxErrors.OnlyAtTopLevel(name.Span, what));
        Cursor.Diagnostics.Excuse(name.Text);
        return new ErrorStatementSyntax(name.Span);
    }

    /// <summary>An expression in parentheses. An error inside them does not cost the statement that follows.</summary>
    protected ExpressionSyntax ParseInParentheses(Func<ExpressionSyntax> parse)
    {
        int? closing = Cursor.Index + Cursor.DistanceToPartner(0);
        Token opening = Cursor.Expect("(");
        try
        {
            ExpressionSyntax inner = parse();
            Cursor.ExpectClosing(opening);
            return inner;
        }
        catch (SyntaxException) when (closing >= Cursor.Index)
        {
            Cursor.Skip(closing.Value + 1 - Cursor.Index);
            return new ErrorSyntax(Cursor.SpanFrom(opening.Span));
        }
    }

    /// <summary>Takes the <c>;</c> that ends <paramref name="statement"/>.</summary>
    protected StatementSyntax Terminated(StatementSyntax statement)
    {
        Cursor.ExpectSemicolon();
        return statement;
    }

    private void BreakStructure(Diagnostic diagnostic)
    {
        // A brace that an earlier error has swallowed is no second error.
        if (!Cursor.Diagnostics.IsStructureBroken)
            Cursor.Diagnostics.Add(diagnostic);
        Cursor.Diagnostics.IsStructureBroken = true;
    }

    /// <summary>
    /// Skips to just after a <c>;</c> or a body that is outside the statement's brackets, or to just before a line that
    /// starts another statement.
    /// </summary>
    private void SkipStatement(int start)
    {
        int failure = Cursor.Index;
        int groupEnd = -1;
        for (int index = start; index < failure; index++)
            groupEnd = Math.Max(groupEnd, failure + Cursor.DistanceToPartner(index - failure) ?? -1);

        while (!Cursor.AtEnd)
        {
            Token token = Cursor.Current;
            bool isOutside = Cursor.Index > groupEnd;
            bool resumes = token.StartsLine && StartsStatement(token) && !token.Is("else");
            if (Cursor.Index > start && (resumes || (isOutside && EndsBody(token))))
                break;
            int length = (Cursor.DistanceToPartner(0) ?? 0) + 1;
            Cursor.Skip(length);
            bool endsLine = Cursor.Current.StartsLine;
            bool isBody = token.Is("{") && (endsLine || Cursor.Current.Kind is TokenKind.Name or TokenKind.Keyword);
            if (isOutside && (token.Is(";") || isBody || (token.Kind == TokenKind.Invalid && endsLine)) && !ContinuesIf(start))
                break;
        }

        for (int index = start; index < Cursor.Index; index++)
        {
            Token token = Cursor.Peek(index - Cursor.Index);
            if (token.Kind == TokenKind.Name)
                Cursor.Diagnostics.Excuse(token.Text);
            Cursor.Diagnostics.IsStructureBroken |= token.Is("{") && !(Cursor.DistanceToPartner(index - Cursor.Index) < 0);
        }
    }

    private bool ContinuesIf(int start) =>
        Cursor.At("else") && Cursor.Peek(start - Cursor.Index).IsAny("if", "else", "elif", "elseif");
}

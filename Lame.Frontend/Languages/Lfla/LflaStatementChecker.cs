using System.Diagnostics;
using Lame.Frontend.Diagnostics;
using Lame.Frontend.Semantics;
using Lame.Frontend.Syntax;
using Lame.Frontend.Text;
using Lame.Frontend.Typed;

namespace Lame.Frontend.Languages.Lfla;

/// <param name="function">The function whose body this checks; null outside any.</param>
internal sealed class LflaStatementChecker(LflaContext context, LflaFunction? function) : StatementChecker(context.Diagnostics)
{
    private readonly LflaExpressionChecker expressions = new(context);

    public Statement CheckFunction(LflaFunction owner) => InBlock(() =>
    {
        foreach ((int index, DeclaratorSyntax parameter) in owner.Syntax.Parameters.Index())
            context.Variables.Declare(
                owner.Typed?.Parameters[index] ?? NewVariable(parameter.Name, parameter.Type), parameter.Type);
        return CheckEach(owner.Syntax.Body);
    });

    protected override Statement CheckOwn(StatementSyntax syntax) => syntax switch
    {
        DeclarationSyntax declaration => Build.Group(declaration.Declarators.Select(CheckDeclarator), syntax.Span),
        ExpressionStatementSyntax statement => CheckForEffect(statement.Expression),
        PrintSyntax print => CheckPrint(print),
        RangeForSyntax loop => InBlock(() => CheckRangeFor(loop)),
        ReturnSyntax result => CheckReturn(result),
        _ => throw new UnreachableException(),
    };

    protected override Expression CheckCondition(ExpressionSyntax syntax) => expressions.CheckCondition(syntax);

    protected override Statement InBlock(Func<Statement> check) => context.Variables.InBlock(check);

    private Variable NewVariable(Token name, LflaType type) =>
        new(name.Text, type.Representation, name.Span) { IsGlobal = context.Variables.Innermost == context.Globals };

    private Statement CheckDeclarator(DeclaratorSyntax syntax)
    {
        (LflaType type, SourceSpan span) = (syntax.Type, syntax.Name.Span);
        Expression? length = syntax.Length is null ? null : expressions.Check(syntax.Length, LflaType.Var);
        Expression? value = syntax.Value is null ? null : expressions.Check(syntax.Value, type);
        Expression initial = (length, value) switch
        {
            (null, _) => value ?? LflaLibrary.Default(type, span),
            (_, null) => LflaLibrary.NewArray(type, length),
            (ScalarLiteral literal, _) when syntax.Value is ArraySyntax array => literal.Value == array.Items.Length
                ? value
                : Diagnostics.Refuse(LflaErrors.ArrayLength(array.Span, array.Items.Length, literal.Span, literal.Span.Text)),
            _ => LflaLibrary.WithLength(length, value, span),
        };
        return Build.Store(context.Variables.Declare(NewVariable(syntax.Name, type), type).Variable, initial, span);
    }

    private Statement CheckForEffect(ExpressionSyntax syntax)
    {
        LflaValue value = syntax is CallSyntax call ? expressions.Calls.Check(call) : expressions.Check(syntax);

        // In a trial a call stands as an error, which must not look like the end of the function's flow.
        return value.Expression is ErrorExpression ? new Block([], syntax.Span) : Build.Discard(value.Expression);
    }

    private Statement CheckPrint(PrintSyntax syntax)
    {
        ExpressionSyntax? shown = syntax.Value;
        while (shown is ParenthesizedSyntax parenthesized)
            shown = parenthesized.Inner;
        return Build.PrintLine(shown switch
        {
            null => new StringLiteral("", syntax.Span),
            StringSyntax text => new StringLiteral(text.Value, text.Span),
            _ => context.Support.Printable(expressions.Check(shown)),
        }, syntax.Span);
    }

    /// <summary>The loop counts by itself, so a change that the body makes to the variable lasts for one pass.</summary>
    private RangeLoop CheckRangeFor(RangeForSyntax syntax)
    {
        Expression from = expressions.Check(syntax.From, LflaType.Var), to = expressions.Check(syntax.To, LflaType.Var);
        SourceSpan span = syntax.Counter.Span;
        Declared<LflaType>? outer = syntax.Declares ? null : context.Variables.Find(syntax.Counter.Text);
        if (outer is not null && outer.Type != LflaType.Var)
            Diagnostics.Add(TypeErrors.Mismatch(span, LflaType.Var.Name, outer.Type.Name));
        Variable variable =
            (outer ?? context.Variables.Declare(NewVariable(syntax.Counter, LflaType.Var), LflaType.Var)).Variable;
        Statement body = CheckLoopBody(syntax.Body);
        if (outer is null && !context.Assigned.Contains(variable))
            return new RangeLoop(variable, from, to, body, syntax.Span);

        context.Assigned.Add(variable);
        Variable counter = Build.Temporary(DataType.Scalar, span);
        Block pass = new([Build.Store(variable, new VariableRead(counter, span), span), body], body.Span);
        return new RangeLoop(counter, from, to, pass, syntax.Span);
    }

    private Statement CheckReturn(ReturnSyntax syntax)
    {
        SourceSpan span = syntax.Span;
        if (function is null)
            return Refuse(FunctionErrors.ReturnOutsideFunction(span));
        if (function.Result == LflaType.Void)
            return new Return([], span);
        if (syntax.Value is null)
        {
            function.MayGiveNothing = true;
            return new Return([LflaLibrary.Default(function.Result, span), new BooleanLiteral(false, span)], span);
        }

        LflaValue value = expressions.Check(syntax.Value);
        if (function.Result == LflaType.Error && function.Typed is null)
            (function.Result, function.ResultOrigin) = (value.Type, syntax.Value.Span);
        Expression result = context.Support.Convert(value, function.Result)
            ?? Diagnostics.Refuse(
                LflaErrors.ResultsDiffer(syntax.Value.Span, value.Type, function.ResultOrigin, function.Result));
        return new Return(function.MayGiveNothing ? [result, new BooleanLiteral(true, span)] : [result], span);
    }
}

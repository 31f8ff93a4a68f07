using System.Diagnostics;
using Lame.Frontend.Diagnostics;
using Lame.Frontend.Library;
using Lame.Frontend.Semantics;
using Lame.Frontend.Syntax;
using Lame.Frontend.Text;
using Lame.Frontend.Typed;

namespace Lame.Frontend.Languages.Lame;

/// <param name="function">The function whose body this checks; null at the top level.</param>
internal sealed class LameStatementChecker(LameContext context, Function? function)
{
    private readonly LameExpressionChecker expressions = new(context);
    private readonly LameAssignmentChecker assignments = new(context);
    private int loopDepth;

    public Statement Check(StatementSyntax syntax) => syntax switch
    {
        AssignmentSyntax assignment => assignments.CheckAssignment(assignment),
        DeclarationSyntax declaration => assignments.CheckDeclaration(declaration, context.Variables.Declare),
        UnpackSyntax unpack => assignments.CheckUnpack(unpack, context.Variables.Declare),
        DimSyntax dim => assignments.CheckDim(dim),
        ExpressionStatementSyntax statement => CheckCall(statement.Expression),
        PrintSyntax print => CheckPrint(print),
        BlockSyntax block => context.Variables.InBlock(() => CheckEach(block)),
        IfSyntax branch => CheckIf(branch),
        WhileSyntax loop => new Loop(CheckCondition(loop.Condition), CheckLoopBody(loop.Body), null, syntax.Span),
        ForSyntax loop => context.Variables.InLoop(() => CheckFor(loop)),
        RangeForSyntax loop => context.Variables.InLoop(() => CheckRangeFor(loop)),
        JumpSyntax jump => Jumps.Check(jump, loopDepth > 0, context.Diagnostics),
        ReturnSyntax result => CheckReturn(result),
        ErrorStatementSyntax => Build.ErrorStatement(syntax.Span),
        _ => throw new UnreachableException(),
    };

    public Block CheckEach(BlockSyntax block) => new(ImmutableArray.CreateRange(block.Statements, Check), block.Span);

    private Expression CheckCondition(ExpressionSyntax syntax) => expressions.Check(syntax, DataType.Boolean);

    /// <summary>A body is a block of its own, with braces or without.</summary>
    private Statement CheckBody(StatementSyntax syntax) => context.Variables.InBlock(() => Check(syntax));

    private Statement CheckLoopBody(StatementSyntax syntax)
    {
        loopDepth++;
        Statement body = CheckBody(syntax);
        loopDepth--;
        return body;
    }

    private If CheckIf(IfSyntax syntax) =>
        new(CheckCondition(syntax.Condition), CheckBody(syntax.Then), syntax.Else is null ? null : CheckBody(syntax.Else), syntax.Span);

    private Statement CheckFor(ForSyntax syntax)
    {
        Statement? start = syntax.Start switch
        {
            null => null,
            DeclarationSyntax declaration => assignments.CheckDeclaration(declaration, DeclareInLoop),
            UnpackSyntax unpack => assignments.CheckUnpack(unpack, DeclareInLoop),
            var other => Check(other),
        };
        Expression? condition = syntax.Condition is null ? null : CheckCondition(syntax.Condition);
        Statement? step = syntax.Step is null ? null : CheckBody(syntax.Step);
        Loop loop = new(condition, CheckLoopBody(syntax.Body), step, syntax.Span);
        return start is null ? loop : new Block([start, loop], syntax.Span);
    }

    private RangeLoop CheckRangeFor(RangeForSyntax syntax)
    {
        Expression from = expressions.Check(syntax.From, DataType.Scalar), to = expressions.Check(syntax.To, DataType.Scalar);
        Variable counter = DeclareInLoop(syntax.Counter, DataType.Scalar, Access.Counter);
        return new RangeLoop(counter, from, to, CheckLoopBody(syntax.Body), syntax.Span);
    }

    private Variable DeclareInLoop(Token name, DataType type, Access access) =>
        context.Variables.DeclareLocal(new Variable(name.Text, type, name.Span), access);

    private Statement CheckCall(ExpressionSyntax syntax)
    {
        Expression value = expressions.CheckResults(syntax);
        if (syntax is not CallSyntax && value.Type != DataType.Error)
        {
            string hint = syntax is BinarySyntax { Operator.Text: "==" } ? "to assign, write `=`" : "to show it, write `println` before it";
            value = context.Diagnostics.Refuse(TypeErrors.UnusedValue(syntax.Span, hint));
        }

        return value.Type is TupleType tuple
            ? new Unpack([.. tuple.Items.Select(_ => (Variable?)null)], value, syntax.Span)
            : Assertions.Evaluate(value);
    }

    private Statement CheckPrint(PrintSyntax syntax)
    {
        Print newline = new(new StringLiteral("\n", syntax.Span), syntax.Span);
        if (syntax.Value is null)
            return newline;
        Print print = new(expressions.Check(syntax.Value), syntax.Span);
        return syntax.EndsLine && print.Value.Type != DataType.Matrix ? new Block([print, newline], syntax.Span) : print;
    }

    private Statement CheckReturn(ReturnSyntax syntax)
    {
        SourceSpan span = syntax.Span;
        if (function is null)
            return Refuse(FunctionErrors.ReturnOutsideFunction(span, "to end the program, write `exit(0);`"));
        ImmutableArray<DataType> results = function.Results;
        if (syntax.Value is CallSyntax call && results.Length > 1)
            return CheckForwarding(call, function, span);

        ImmutableArray<ExpressionSyntax> values = syntax.Value switch
        {
            null => [],
            TupleSyntax tuple => tuple.Items,
            var only => [only],
        };
        return values.Length == results.Length
            ? new Return([.. values.Zip(results, expressions.Check)], span)
            : Refuse(FunctionErrors.ResultCount(span, function.Name, results.Length, values.Length));
    }

    /// <summary><c>return qr(A);</c></summary>
    private Statement CheckForwarding(CallSyntax syntax, Function caller, SourceSpan span)
    {
        Expression call = expressions.Require(syntax, expressions.CheckResults(syntax), new TupleType(caller.Results));
        Variable[] results = [.. caller.Results.Select(type => Build.Temporary(type, span))];
        return new Block([new Unpack([.. results], call, span), new Return([.. results.Select(result => new VariableRead(result, span))], span)], span);
    }

    private Evaluate Refuse(Diagnostic error) => new(context.Diagnostics.Refuse(error), error.Primary.Span);
}

using Lame.Frontend.Diagnostics;
using Lame.Frontend.Syntax;
using Lame.Frontend.Typed;

namespace Lame.Frontend.Semantics;

/// <summary>Blocks, branches, loops and jumps, which mean the same in every language.</summary>
internal abstract class StatementChecker(DiagnosticBag diagnostics)
{
    private int loopDepth;

    protected DiagnosticBag Diagnostics { get; } = diagnostics;

    public Statement Check(StatementSyntax syntax) => syntax switch
    {
        BlockSyntax block => InBlock(() => CheckEach(block)),
        IfSyntax branch => new If(
            CheckCondition(branch.Condition), CheckBody(branch.Then), branch.Else is null ? null : CheckBody(branch.Else),
            syntax.Span),
        WhileSyntax loop => new Loop(CheckCondition(loop.Condition), CheckLoopBody(loop.Body), null, syntax.Span),
        ForSyntax loop => InLoop(() => CheckFor(loop)),
        JumpSyntax jump => Jumps.Check(jump, loopDepth > 0, Diagnostics),
        ErrorStatementSyntax => Build.ErrorStatement(syntax.Span),
        _ => CheckOwn(syntax),
    };

    /// <summary>Checks a block in the current scope, as a function's body is checked in that of its parameters.</summary>
    public Block CheckEach(BlockSyntax block) => new(ImmutableArray.CreateRange(block.Statements, Check), block.Span);

    /// <summary>Checks any other statement, expression statements and <c>return</c> among them.</summary>
    protected abstract Statement CheckOwn(StatementSyntax syntax);

    /// <summary>Gives a boolean.</summary>
    protected abstract Expression CheckCondition(ExpressionSyntax syntax);

    protected abstract Statement InBlock(Func<Statement> check);

    /// <summary>Opens the scope of a <c>for</c>'s own variables.</summary>
    protected virtual Statement InLoop(Func<Statement> check) => InBlock(check);

    protected virtual Statement CheckLoopStart(StatementSyntax syntax) => Check(syntax);

    /// <summary>A body is a block of its own, with braces or without.</summary>
    protected Statement CheckBody(StatementSyntax syntax) => syntax is BlockSyntax ? Check(syntax) : InBlock(() => Check(syntax));

    protected Statement CheckLoopBody(StatementSyntax syntax)
    {
        loopDepth++;
        Statement body = CheckBody(syntax);
        loopDepth--;
        return body;
    }

    protected Statement Refuse(Diagnostic error) => new Evaluate(Diagnostics.Refuse(error), error.Primary.Span);

    private Statement CheckFor(ForSyntax syntax)
    {
        Statement? start = syntax.Start is null ? null : CheckLoopStart(syntax.Start);
        Expression? condition = syntax.Condition is null ? null : CheckCondition(syntax.Condition);
        Statement? step = syntax.Step is null ? null : CheckBody(syntax.Step);
        Loop loop = new(condition, CheckLoopBody(syntax.Body), step, syntax.Span);
        return start is null ? loop : new Block([start, loop], syntax.Span);
    }
}

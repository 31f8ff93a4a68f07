using System.Diagnostics;
using Lame.Frontend.Diagnostics;
using Lame.Frontend.Semantics;
using Lame.Frontend.Syntax;
using Lame.Frontend.Text;
using Lame.Frontend.Typed;

namespace Lame.Frontend.Languages.CFamily;

/// <summary>Checks the top level or one function. This part has the statements.</summary>
/// <param name="instance">Null at the top level.</param>
internal abstract partial class CChecker(CProgram program, CInstance? instance) : StatementChecker(program.Diagnostics)
{
    protected CProgram Program { get; } = program;

    protected BlockVariables<CVariable> Variables { get; } = new(program.Diagnostics, program.Globals);

    protected CArithmetic Arithmetic { get; } = new(program.Compilation.Library);

    protected bool IsAtTopLevel => Variables.Innermost == Program.Globals;

    /// <summary>Whether a function that declares a result may leave by a bare <c>return</c>.</summary>
    protected abstract bool AllowsBareReturn { get; }

    public Statement CheckFunction(ImmutableArray<CVariable> parameters) => InBlock(() =>
    {
        foreach ((Variable variable, CVariable held) in instance!.Function.Parameters.Zip(parameters))
            Variables.Declare(variable, held);
        BlockSyntax syntax = instance.Syntax.Body!;
        Block body = (Block)Check(syntax);
        return Flow.CanComplete(body) ? body with { Statements = body.Statements.Add(ReturnNothing(syntax.ClosingBrace)) } : body;
    });

    protected override Statement CheckOwn(StatementSyntax syntax) => syntax switch
    {
        ExpressionStatementSyntax statement => CheckEffect(statement.Expression),
        CDeclarationSyntax declaration =>
            Build.Group(declaration.Declarators.Select(declarator => CheckDeclarator(declaration.Type, declarator)), syntax.Span),
        ReturnSyntax result => CheckReturn(result),
        _ => throw new UnreachableException(),
    };

    protected override Expression CheckCondition(ExpressionSyntax syntax) => Build.IsNonZero(CheckNumber(syntax).Value);

    protected override Statement InBlock(Func<Statement> check)
    {
        Program.Depth++;
        Statement statement = Variables.InBlock(check);
        Program.Depth--;
        return statement;
    }

    /// <summary>An expression whose value is not used, and which need not have one.</summary>
    protected virtual Statement CheckEffect(ExpressionSyntax syntax)
    {
        ExpressionSyntax inner = syntax.WithoutParentheses();
        Operand result = CheckResult(inner);
        if (!result.IsUnknown && IsOnlyValue(inner))
            Diagnostics.Add(CErrors.NoEffect(
                syntax.Span, inner is BinarySyntax { Operator.Text: "==" } ? "to assign, write `=`" : null));
        return Discard(result.Value);
    }

    protected static Statement Discard(Expression value) => value switch
    {
        Sequence { Value: BooleanLiteral } effect => effect.First,
        Conversion { Operand: Sequence stored } => Discard(stored),
        Sequence { Value: Conversion or Sequence } sequence => new Block([sequence.First, Discard(sequence.Value)], value.Span),
        _ => Build.Discard(value),
    };

    protected static bool IsOnlyValue(ExpressionSyntax syntax) =>
        syntax is NameSyntax or NumberSyntax or StringSyntax or IndexSyntax or MatrixSyntax
            or BinarySyntax { Operator.Text: not ("&&" or "||") };

    /// <summary>Reports an error that may hold only for the types of one call, which it then shows.</summary>
    protected Operand Reject(Diagnostic error)
    {
        Diagnostics.Add(instance?.Call is { } call ? error.Also(call.Span, call.Text) : error);
        return Operand.Unknown(error.Primary.Span);
    }

    protected string NameOf(CType type) => Program.NameOf(type);

    private Statement CheckReturn(ReturnSyntax syntax)
    {
        SourceSpan span = syntax.Span;
        if (instance is null)
            return Refuse(FunctionErrors.ReturnOutsideFunction(span));
        string name = instance.Function.Name;
        if (syntax.Value is null)
        {
            return AllowsBareReturn || instance.InfersResult || instance.Result == CType.Void
                ? ReturnNothing(span)
                : Refuse(FunctionErrors.ResultCount(span, name, expected: 1, found: 0));
        }

        Operand value = Check(syntax.Value);
        if (instance.Result == CType.Void)
            return Refuse(FunctionErrors.ResultCount(span, name, expected: 0, found: 1));
        CType result = instance.InfersResult ? Widen(instance, value, syntax.Value.Span) : instance.Result;
        return new Return([Convert(value, result, syntax.Value.Span).Value], span);
    }

    /// <summary>An inferred result is the narrowest type that holds every value returned.</summary>
    private CType Widen(CInstance function, Operand value, SourceSpan span)
    {
        if (value.IsUnknown)
            return CType.Unknown;
        if (function.Syntax.Result == CType.AnyMatrix && !value.Type.IsMatrix)
            return Mismatch(value, "matrix", span).Type;
        CType before = Program.Inference.Ask(function.Key, fallback: null);
        if ((before == CType.Unknown ? value.Type : CType.Join(before, value.Type)) is not { } joined)
            return Reject(CErrors.MixedResults(span, function.Function.Name, NameOf(value.Type), NameOf(before))).Type;
        Program.Inference.Learn(function.Key, joined);
        return joined;
    }

    private Return ReturnNothing(SourceSpan span)
    {
        instance!.CanEndWithoutValue = true;
        return new Return(instance.Result == CType.Void ? [] : [CElements.Blank(instance.Result, span)], span);
    }
}

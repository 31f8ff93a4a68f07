using System.Diagnostics;
using Lame.Frontend.Diagnostics;
using Lame.Frontend.Library;
using Lame.Frontend.Semantics;
using Lame.Frontend.Syntax;
using Lame.Frontend.Text;
using Lame.Frontend.Typed;
using static Lame.Frontend.Languages.MatVec.MatVecType;

namespace Lame.Frontend.Languages.MatVec;

/// <summary>Checks a program, which is its statements.</summary>
internal sealed class MatVecChecker : StatementChecker
{
    private const string SupportFile = "matvec.lame";

    private readonly LibraryLinker library;
    private readonly BlockVariables<MatVecType> variables;
    private readonly MatVecExpressionChecker expressions;

    private MatVecChecker(Compilation compilation)
        : base(compilation.Diagnostics)
    {
        library = compilation.Library;
        variables = new(Diagnostics, new());
        expressions = new(Diagnostics, library, variables);
    }

    public static TypedProgram? Check(SourceFile file, Compilation compilation)
    {
        BlockSyntax program = new(MatVecParser.Parse(file, compilation.Diagnostics), new SourceSpan(file, 0, 0));
        return compilation.Diagnostics.IsStructureBroken
            ? null
            : new TypedProgram(
                new Function("main", [], [], program.Span) { Body = new MatVecChecker(compilation).CheckEach(program) }, []);
    }

    protected override Statement CheckOwn(StatementSyntax syntax) => syntax switch
    {
        DeclarationSyntax declaration =>
            Build.Group(declaration.Declarators.Select(declarator => CheckDeclarator(declaration, declarator)), syntax.Span),
        ExpressionStatementSyntax { Expression: CallSyntax { Name.Kind: TokenKind.Keyword } call } => CheckBuiltin(call),
        ExpressionStatementSyntax statement => Build.Discard(expressions.Check(statement.Expression).Expression),
        _ => throw new UnreachableException(),
    };

    /// <summary>A number is a condition too, as in C.</summary>
    protected override Expression CheckCondition(ExpressionSyntax syntax)
    {
        (Expression condition, MatVecType type) = expressions.Check(syntax);
        return type == Truth || type == Error || type.IsNumber
            ? Build.IsNonZero(condition)
            : Diagnostics.Refuse(TypeErrors.Mismatch(syntax.Span, "comparison", type.Name));
    }

    protected override Statement InBlock(Func<Statement> check) => variables.InBlock(check);

    private Assign CheckDeclarator(DeclarationSyntax declaration, DeclaratorSyntax syntax)
    {
        (MatVecType type, string name, SourceSpan span) = (declaration.Type, syntax.Name.Text, syntax.Name.Span);
        if (name.Contains('_', StringComparison.Ordinal))
            Diagnostics.Add(MatVecErrors.UnderscoreInName(span));
        Expression value = syntax.Value is not null ? expressions.Check(syntax.Value, type)
            : declaration.IsConstant ? Diagnostics.Refuse(NameErrors.ConstantWithoutValue(span, name))
            : type == Vector ? Build.Column([], span)
            : type == Matrix ? new MatrixLiteral([], span)
            : Build.Default(type.Representation, span);
        Variable variable = new(name, type.Representation, span);
        variables.Declare(variable, type, declaration.IsConstant);
        return Build.Store(variable, value, span);
    }

    private Statement CheckBuiltin(CallSyntax call)
    {
        SourceSpan span = call.Span;
        if (expressions.ArgumentOf(call) is not { } argument)
            return Build.ErrorStatement(span);
        if (call.Name.Is("print"))
        {
            (Expression shown, MatVecType type) = expressions.Check(argument);
            bool needsText = type.HasElements && shown.Type != DataType.Error;
            return Build.PrintLine(needsText ? library.CallSupport(SupportFile, $"{type.Name}_text", span, shown) : shown, span);
        }

        return expressions.CheckTarget(argument) is { } target
            ? Build.Store(
                target.Variable, call.Name.Is("read") ? Read(target.Type, span) : expressions.Check(call).Expression, span)
            : Build.ErrorStatement(span);
    }

    private Expression Read(MatVecType type, SourceSpan span) =>
        Build.Convert(library.CallSupport(SupportFile, $"next_{type.Name}", span), type.Representation);
}

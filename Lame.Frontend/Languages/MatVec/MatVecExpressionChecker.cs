using System.Diagnostics;
using Lame.Frontend.Diagnostics;
using Lame.Frontend.Library;
using Lame.Frontend.Semantics;
using Lame.Frontend.Syntax;
using Lame.Frontend.Typed;
using static Lame.Frontend.Languages.MatVec.MatVecType;

namespace Lame.Frontend.Languages.MatVec;

internal sealed class MatVecExpressionChecker(
    DiagnosticBag diagnostics, LibraryLinker library, BlockVariables<MatVecType> variables)
{
    public MatVecValue Check(ExpressionSyntax syntax) => syntax switch
    {
        NumberSyntax number => CheckNumber(number, isNegated: false),
        PrefixSyntax { Operator.Text: "-", Operand: NumberSyntax number } => CheckNumber(number, isNegated: true),
        NameSyntax name => variables.Find(name.Name) is { } found
            ? new MatVecValue(new VariableRead(found.Variable, syntax.Span), found.Type)
            : variables.RefuseUnknown(name.Name, syntax.Span),
        BinarySyntax { Operator.Text: "=" } assignment => CheckAssignment(assignment),
        BinarySyntax binary => CheckBinary(binary),
        PrefixSyntax prefix => CheckSign(prefix),
        ParenthesizedSyntax parenthesized when Check(parenthesized.Inner) is var inner =>
            inner with { Expression = Build.Parenthesized(inner.Expression) },
        VectorSyntax vector => new(Build.Column(vector.Elements.Select(CheckFloat), syntax.Span), Vector),
        MatrixSyntax matrix => new(MatrixRows.Check(matrix, CheckFloat, diagnostics), Matrix),
        CallSyntax call => CheckCall(call),
        StringSyntax text => new(new StringLiteral(text.Value, syntax.Span), Quoted),
        ErrorSyntax => new ErrorExpression(syntax.Span),
        _ => throw new UnreachableException(),
    };

    public Expression Check(ExpressionSyntax syntax, MatVecType expected) =>
        expected == Float ? CheckFloat(syntax) : Require(syntax, Check(syntax), expected);

    /// <summary>The variable that may be assigned, or null where there is an error.</summary>
    public Declared<MatVecType>? CheckTarget(ExpressionSyntax syntax)
    {
        if (syntax is ParenthesizedSyntax parenthesized)
            return CheckTarget(parenthesized.Inner);
        if (Check(syntax).Type == Error)
            return null;
        if (syntax is not NameSyntax name)
        {
            diagnostics.Add(TypeErrors.NotAssignable(syntax.Span, "only a variable can be"));
            return null;
        }

        Declared<MatVecType> target = variables.Find(name.Name)!;
        if (target.IsConstant)
            diagnostics.Add(NameErrors.ReadOnly(syntax.Span, name.Name, "a constant", target.Variable.Span));
        return target;
    }

    /// <summary>Each built-in takes one argument. Null where the call has another number of them.</summary>
    public ExpressionSyntax? ArgumentOf(CallSyntax call)
    {
        if (call.Arguments.Length != 1)
            diagnostics.Add(FunctionErrors.ArgumentCount(call.Span, call.Name.Text, [1], call.Arguments.Length));
        return call.Arguments is [var only] ? only : null;
    }

    /// <summary>Digits that are wanted as a float need not fit in an int.</summary>
    private Expression CheckFloat(ExpressionSyntax syntax) => syntax switch
    {
        NumberSyntax number => new ScalarLiteral(number.Value, syntax.Span),
        PrefixSyntax { Operator.Text: "-", Operand: NumberSyntax number } => new ScalarLiteral(-number.Value, syntax.Span),
        _ => Require(syntax, Check(syntax), Float),
    };

    private Expression Require(ExpressionSyntax syntax, MatVecValue value, MatVecType expected) =>
        value.Type == expected || value.Type == Error || expected == Error ? value.Expression
        : value.Type == Int && expected == Float ? MatVecOperators.Widen(value)
        : diagnostics.Refuse(
            TypeErrors.Mismatch(syntax.Span, expected.Name, value.Type.Name, MatVecErrors.ConversionHint(value.Type, expected)));

    private MatVecValue CheckNumber(NumberSyntax number, bool isNegated) =>
        Integers.Literal(number, isNegated, diagnostics) is var literal && literal is ErrorExpression error
            ? error
            : new MatVecValue(literal, number.IsDigits ? Int : Float);

    private MatVecValue CheckAssignment(BinarySyntax syntax)
    {
        Declared<MatVecType>? target = CheckTarget(syntax.Left);
        Expression value = Check(syntax.Right, target?.Type ?? Error);
        return target is null
            ? new ErrorExpression(syntax.Span)
            : new MatVecValue(
                Places.StoreAndRead(new VariableTarget(target.Variable, syntax.Left.Span), value, syntax.Span), target.Type);
    }

    private MatVecValue CheckBinary(BinarySyntax syntax)
    {
        (MatVecValue left, string symbol, MatVecValue right) = (Check(syntax.Left), syntax.Operator.Text, Check(syntax.Right));
        return left.Type == Error || right.Type == Error
            ? new ErrorExpression(syntax.Span)
            : MatVecOperators.Apply(symbol, syntax.Operator.Span, left, right) ?? diagnostics.Refuse(TypeErrors.BinaryOperands(
                syntax, left.Type.Name, right.Type.Name, MatVecOperators.Hint(symbol, left.Type, right.Type)));
    }

    private MatVecValue CheckSign(PrefixSyntax syntax)
    {
        (MatVecValue operand, bool isMinus) = (Check(syntax.Operand), syntax.Operator.Is("-"));
        if (operand.Type.IsNumber || operand.Type == Error)
            return isMinus ? operand with { Expression = Build.Negate(operand.Expression, syntax.Operator.Span) } : operand;
        return diagnostics.Refuse(TypeErrors.UnaryOperand(syntax.Operator, syntax.Operand.Span, operand.Type.Name,
            isMinus && operand.Type.HasElements ? $"write `-1 * {Wording.Brief(syntax.Operand.Span, "x")}`" : null));
    }

    private MatVecValue CheckCall(CallSyntax syntax)
    {
        string name = syntax.Name.Text;
        if (name is "print" or "read")
            return diagnostics.Refuse(FunctionErrors.NoValue(syntax.Span, name));
        if (name != "normalize")
        {
            return diagnostics.RefuseUnknown(name, syntax.Span, () => NameErrors.UnknownFunction(
                syntax.Name.Span, name, "the functions are `print`, `read` and `normalize`"));
        }

        Expression vector = ArgumentOf(syntax) is { } argument ? Check(argument, Vector) : new ErrorExpression(syntax.Span);
        return new(vector.Type == DataType.Error ? vector : library.Call(name, syntax.Span, vector), Vector);
    }
}

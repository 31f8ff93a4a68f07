using System.Diagnostics;
using Lame.Frontend.Diagnostics;
using Lame.Frontend.Semantics;
using Lame.Frontend.Syntax;
using Lame.Frontend.Text;
using Lame.Frontend.Typed;
using static Lame.Frontend.Languages.Lfla.LflaType;

namespace Lame.Frontend.Languages.Lfla;

internal sealed class LflaExpressionChecker(LflaContext context)
{
    public LflaCallChecker Calls => new(context, this);

    private DiagnosticBag Diagnostics => context.Diagnostics;

    private LflaLibrary Support => context.Support;

    public LflaValue Check(ExpressionSyntax syntax) => syntax switch
    {
        NumberSyntax number => new(new ScalarLiteral(number.Value, syntax.Span), Var),
        NameSyntax name => CheckName(name),
        BinarySyntax { Operator.IsAssignment: true } binary => CheckAssignment(binary),
        BinarySyntax binary => CheckBinary(binary),
        PrefixSyntax { Operator.Text: "++" or "--" } step => CheckStep(step.Operator, step.Operand, isPostfix: false),
        PostfixSyntax { Operator.Text: "++" or "--" } step => CheckStep(step.Operator, step.Operand, isPostfix: true),
        PrefixSyntax prefix => CheckUnary(prefix.Operator, prefix.Operand),
        PostfixSyntax transpose => CheckUnary(transpose.Operator, transpose.Operand),
        IndexSyntax index => CheckIndex(index),
        CallSyntax call => Calls.CheckForValue(call),
        ParenthesizedSyntax parenthesized when Check(parenthesized.Inner) is var inner =>
            inner with { Expression = Build.Parenthesized(inner.Expression) },
        VectorSyntax vector => new(Build.Column(vector.Elements.Select(CheckElement), syntax.Span), Vector),
        MatrixSyntax matrix => new(MatrixRows.Check(matrix, CheckElement, Diagnostics), Matrix),
        ArraySyntax array => CheckArray(array, item: null),
        LieBracketSyntax bracket => Support.Call(
            "lie_bracket", Matrix, syntax.Span, Check(bracket.Left, Matrix), Check(bracket.Right, Matrix)),
        InnerProductSyntax product => Support.Call(
            "inner_product", Var, syntax.Span,
            Check(product.Space, Inspace), Check(product.Left, Vector), Check(product.Right, Vector)),
        ChoiceSyntax choice => CheckChoice(choice),
        StringSyntax => Diagnostics.Refuse(LflaErrors.StringOutsidePrint(syntax.Span)),
        ErrorSyntax => new ErrorExpression(syntax.Span),
        _ => throw new UnreachableException(),
    };

    public Expression Check(ExpressionSyntax syntax, LflaType expected) =>
        Require(syntax, syntax is ArraySyntax array ? CheckArray(array, expected.Item) : Check(syntax), expected);

    public Expression CheckCondition(ExpressionSyntax syntax) => Build.IsNonZero(Check(syntax, Var));

    private Expression Require(ExpressionSyntax syntax, LflaValue value, LflaType expected) =>
        Support.Convert(value, expected) ?? Diagnostics.Refuse(
            TypeErrors.Mismatch(syntax.Span, expected.Name, value.Type.Name, LflaErrors.ConversionHint(value.Type, expected)));

    private Expression CheckElement(ExpressionSyntax syntax)
    {
        LflaValue element = Check(syntax);
        return element.Type == Vector
            ? Diagnostics.Refuse(TypeErrors.Mismatch(syntax.Span, Var.Name, Vector.Name, LflaErrors.MatrixSpelling))
            : Require(syntax, element, Var);
    }

    private LflaValue CheckName(NameSyntax syntax) =>
        context.Variables.Find(syntax.Name) is { } found
            ? new LflaValue(new VariableRead(found.Variable, syntax.Span), found.Type)
        : context.Functions.Find(syntax.Name) is not null && !Diagnostics.IsExcused(syntax.Name)
            ? Diagnostics.Refuse(NameErrors.FunctionAsValue(syntax.Span, syntax.Name))
        : context.Variables.RefuseUnknown(syntax.Name, syntax.Span);

    private LflaValue CheckBinary(BinarySyntax syntax)
    {
        // `&` binds tighter than `*`, but `A * B & v` can only mean `(A * B) & v`.
        if (syntax is { Operator.Text: "*", Right: BinarySyntax { Operator.Text: "&" } action })
            return CheckBinary(
                new BinarySyntax(new BinarySyntax(syntax.Left, syntax.Operator, action.Left), action.Operator, action.Right));
        return Apply(syntax.Operator.Text, syntax, Check(syntax.Left), Check(syntax.Right));
    }

    private LflaValue Apply(string symbol, BinarySyntax syntax, LflaValue left, LflaValue right) =>
        new LflaOperators(Support).Apply(symbol, syntax.Operator.Span, left, right) ?? Diagnostics.Refuse(
            TypeErrors.BinaryOperands(
                syntax, left.Type.Name, right.Type.Name, LflaOperators.Hint(symbol, left.Type, right.Type, syntax.Right)));

    private LflaValue CheckUnary(Token symbol, ExpressionSyntax syntax)
    {
        (Expression operand, LflaType type) = Support.AsOperand(Check(syntax));
        return symbol.Text switch
        {
            _ when type == Error => new(operand, type),
            "+" when type == Var || type.HasElements => new(operand, type),
            "-" when type == Var || type.HasElements => new(Build.Negate(operand, symbol.Span), type),
            "!" when type == Var => LflaOperators.Truth(new Not(Build.IsNonZero(operand), symbol.Span)),
            "'" when type == Matrix => new(Build.Transpose(operand, symbol.Span), type),
            _ => Diagnostics.Refuse(TypeErrors.UnaryOperand(symbol, syntax.Span, type.Name)),
        };
    }

    private LflaValue CheckChoice(ChoiceSyntax syntax)
    {
        Expression condition = CheckCondition(syntax.Condition);
        (Expression first, LflaType type) = Check(syntax.WhenTrue);
        return new(new Conditional(condition, first, Check(syntax.WhenFalse, type), syntax.Span), type);
    }

    /// <param name="item">The type that its items must have, or null for that of the first.</param>
    private LflaValue CheckArray(ArraySyntax syntax, LflaType? item)
    {
        LflaValue[] values = [.. syntax.Items.Select(Check)];
        item ??= values is [var first, ..] ? Support.AsOperand(first).Type : Var;
        if (item.Item is not null)
            return Diagnostics.Refuse(LflaErrors.ArrayOfArrays(syntax.Span));
        if (item == Error)
            return new ErrorExpression(syntax.Span);
        ImmutableArray<Expression> items = [.. syntax.Items.Zip(values, (source, value) => Require(source, value, item))];
        return item == Var
            ? new(Build.Column(items, syntax.Span), item.Array)
            : new(new ArrayLiteral(item.Representation, items, syntax.Span), item.Array);
    }

    private LflaValue CheckIndex(IndexSyntax syntax)
    {
        // A matrix has no rows to pick, so `m[i][j]` is `m[i, j]`.
        IndexSyntax? row = syntax is { Indices: [_], Target: IndexSyntax { Indices: [_] } inner } ? inner : null;
        LflaValue target = Check((row ?? syntax).Target);
        return row is null ? Index(target, syntax)
            : target.Type == Matrix ? Index(target, syntax with { Indices = [row.Indices[0], syntax.Indices[0]] })
            : Index(Index(target, row), syntax);
    }

    private LflaValue Index(LflaValue value, IndexSyntax syntax)
    {
        (Expression target, LflaType type) = Support.AsOperand(value);
        Expression[] indices = [.. syntax.Indices.Select(index => Check(index, Var))];
        SourceSpan span = syntax.Span;
        return indices switch
        {
            _ when type == Error => value,
            [var row] when type == Vector || type.Item == Var => new(new ElementRead(target, new(row, null), span), Var),
            [var row, var column] when type == Matrix => new(new ElementRead(target, new(row, column), span), Var),
            [var index] when type.Item is { } item =>
                new(target.Type is ArrayType ? new ItemRead(target, index, span) : target, item),
            _ when type.HasElements || type.Item is not null =>
                Diagnostics.Refuse(
                    TypeErrors.IndexCount(span, type.Name, type == Matrix ? "2 indices" : "1 index", indices.Length)),
            _ => Diagnostics.Refuse(TypeErrors.NotIndexable(syntax.Target.Span, type.Name)),
        };
    }

    private LflaValue CheckAssignment(BinarySyntax syntax)
    {
        (Target? target, LflaType type) = CheckTarget(syntax.Left);
        if (target is null)
            return new(Check(syntax.Right, Error), Error);
        SourceSpan span = syntax.Span;
        if (syntax.Operator.Is("="))
        {
            Expression value = Check(syntax.Right, type);
            if (type.Item is not null)
                value = LflaLibrary.Replacing(Places.Read(target), value);
            return new(Places.StoreAndRead(target, value, span), type);
        }

        List<Statement> setUp = [];
        target = Places.PinIfNeeded(target, setUp);
        LflaValue result = Apply(syntax.Operator.Text[..1], syntax, new(Places.Read(target), type), Check(syntax.Right));
        return new(Build.After(setUp, Places.StoreAndRead(target, Require(syntax, result, type), span)), type);
    }

    private LflaValue CheckStep(Token symbol, ExpressionSyntax operand, bool isPostfix)
    {
        (Target? target, LflaType type) = CheckTarget(operand);
        if (target is null)
            return new ErrorExpression(symbol.Span);
        if (type != Var)
            return Diagnostics.Refuse(TypeErrors.UnaryOperand(symbol, operand.Span, type.Name));

        List<Statement> setUp = [];
        target = Places.PinIfNeeded(target, setUp);
        Expression before = isPostfix ? Build.Remember(Places.Read(target), setUp) : Places.Read(target);
        Arithmetic after =
            new(Build.ArithmeticOf(symbol.Text[..1])!.Value, [before, new ScalarLiteral(1, symbol.Span)], symbol.Span);
        Sequence store = Places.StoreAndRead(target, after, symbol.Span);
        return new(Build.After(setUp, isPostfix ? store with { Value = before } : store), Var);
    }

    /// <summary>The target is null where there is an error.</summary>
    private (Target? Target, LflaType Type) CheckTarget(ExpressionSyntax syntax)
    {
        LflaValue read = Check(syntax);
        Target? target = syntax is NameSyntax or IndexSyntax && !read.IsError ? Places.TargetOf(read.Expression) : null;
        if (target is not null)
            context.Assigned.Add(Places.RootOf(target).Variable);
        else if (read.Expression is not ErrorExpression)
            Diagnostics.Add(TypeErrors.NotAssignable(syntax.Span));
        return (target, read.Type);
    }
}

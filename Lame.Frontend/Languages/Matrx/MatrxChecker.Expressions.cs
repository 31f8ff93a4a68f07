using System.Diagnostics;
using Lame.Frontend.Diagnostics;
using Lame.Frontend.Languages.CFamily;
using Lame.Frontend.Semantics;
using Lame.Frontend.Syntax;
using Lame.Frontend.Text;
using Lame.Frontend.Typed;

namespace Lame.Frontend.Languages.Matrx;

internal sealed partial class MatrxChecker
{
    private const int DeepestMatrix = 32;

    protected override CType RealType => CType.Double;

    protected override Operand CheckOwn(ExpressionSyntax syntax) => syntax switch
    {
        MethodSyntax method => CheckMethod(method),
        CharacterSyntax character => new(new IntegerLiteral(character.Value, syntax.Span), CType.Char),
        StringSyntax text => MatrxText.Literal(text.Value, syntax.Span),
        MatrixSyntax matrix => CheckMatrix(matrix, Check) is var literal && literal.Type.Depth <= DeepestMatrix
            ? literal
            : Reject(MatrxErrors.NestedTooDeeply(syntax.Span, DeepestMatrix)),
        IndexSyntax index => CheckIndex(index),
        PrefixSyntax step => CheckStep(step.Operator, step.Operand, syntax.Span, givesOldValue: false),
        PostfixSyntax step => CheckStep(step.Operator, step.Operand, syntax.Span, givesOldValue: true),
        CastSyntax cast => CheckCast(cast),
        ChoiceSyntax choice => CheckChoice(choice),
        CommaSyntax comma => CheckComma(comma),
        _ => throw new UnreachableException(),
    };

    protected override Operand? Constant(NameSyntax syntax) => syntax.Name switch
    {
        "EXIT_SUCCESS" => new(new IntegerLiteral(0, syntax.Span), CType.Int),
        "EXIT_FAILURE" => new(new IntegerLiteral(1, syntax.Span), CType.Int),
        "FLT_MIN" => new(new ScalarLiteral(Math.ScaleB(1, -126), syntax.Span), CType.Float),
        "FLT_MAX" => new(new ScalarLiteral(float.MaxValue, syntax.Span), CType.Float),
        "DBL_MIN" => new(new ScalarLiteral(Math.ScaleB(1, -1022), syntax.Span), CType.Double),
        "DBL_MAX" => new(new ScalarLiteral(double.MaxValue, syntax.Span), CType.Double),
        _ => null,
    };

    protected override Operand CheckLiteral(NumberSyntax number, bool isNegated)
    {
        bool isHexadecimal = number.Text is ['0', 'x' or 'X', ..];
        if (!isHexadecimal && number is not { IsDigits: true, Text: ['0', _, ..] })
            return base.CheckLiteral(number, isNegated);
        if (!isHexadecimal && number.Text.AsSpan().ContainsAny('8', '9'))
            return Reject(MatrxErrors.OctalDigit(number.Span));

        // Twelve digits of either base are more than an int holds, and fewer than a long does.
        string digits = "0" + number.Text[(isHexadecimal ? 2 : 1)..].TrimStart('0');
        long value = System.Convert.ToInt64(digits[..Math.Min(digits.Length, 13)], isHexadecimal ? 16 : 8);
        return base.CheckLiteral(number with { Text = $"{value}" }, isNegated);
    }

    protected override string? ConversionHint(CType from, CType to) =>
        from == MatrxText.Type && to.IsNumber ? "one character goes in single quotes"
        : from.IsMatrix && to.IsNumber ? "take an element with `get(i, j)`"
        : from.IsMatrix && to.IsMatrix ? "a matrix keeps the element type of its first value"
        : null;

    protected override Operand Apply(string symbol, BinarySyntax syntax, Operand left, Operand right)
    {
        (CType a, CType b) = (left.Type, right.Type);
        if (a.IsNumeric && b.IsNumeric)
        {
            bool comparesElements = a.IsMatrix ? b.IsMatrix : IsElement(syntax.Left) && IsElement(syntax.Right);
            if (Build.RelationOf(symbol) is not null && comparesElements && a.Number != b.Number)
                return RejectOperands(
                    syntax, left, right, "elements of matrices of different types are compared only after a cast");
            if (symbol is "+" or "-" && a.IsMatrix != b.IsMatrix && left.Value is not SliceRead)
                return RejectOperands(syntax, left, right, $"to change each element, write `for (row r in a) r {symbol}= x;`");
        }

        return base.Apply(symbol, syntax, left, right);

        static bool IsElement(ExpressionSyntax operand) =>
            operand.WithoutParentheses() is IndexSyntax or MethodSyntax { Call.Name.Text: "get" };
    }

    protected override string? OperatorHint(string symbol, CType left, CType right) =>
        left.Depth > 1 || right.Depth > 1 ? "operators take only matrices of int, float, double or char"
        : symbol == "/" && right.IsMatrix ? "multiply by the inverse: `b.inverse()`"
        : base.OperatorHint(symbol, left, right);

    private Expression CheckPosition(ExpressionSyntax syntax) => CheckAs(syntax, CType.Int).Value;

    /// <summary>
    /// <c>a[i][j]</c> is <c>a.get(i, j)</c>, and one index picks from a single row or column. A matrix of strings takes its
    /// indices one at a time, so that <c>argv[1][0]</c> is a char.
    /// </summary>
    private Operand CheckIndex(IndexSyntax syntax)
    {
        Stack<IndexSyntax> steps = new([syntax]);
        while (steps.Peek().Target is IndexSyntax inner)
            steps.Push(inner);
        Operand value = Check(steps.Peek().Target);
        while (steps.TryPop(out IndexSyntax? step))
        {
            Expression index = CheckPosition(step.Indices[0]);
            if (!value.Type.IsMatrix)
                value = value.IsUnknown ? value : Reject(TypeErrors.NotIndexable(step.Target.Span, NameOf(value.Type)));
            else if (value.Type.Element != MatrxText.Type && steps.TryPop(out IndexSyntax? second))
                value = CElements.Element(value, new ElementIndex(index, CheckPosition(second.Indices[0])), second.Span);
            else
                value = CElements.VectorElement(value, index, origin: 0, step.Span);
        }

        return value;
    }

    private Operand CheckStep(Token symbol, ExpressionSyntax operand, SourceSpan span, bool givesOldValue)
    {
        if (LineOf(operand) is not null)
            return Reject(MatrxErrors.LineStepped(symbol, operand.Span.Text));
        if (CheckPlace(operand) is not { } place)
            return Operand.Unknown(span);
        if (!place.Type.IsNumber)
            return RejectOperand(symbol, operand, place.Read());

        place = place with { Target = Places.PinIfNeeded(place.Target, place.SetUp) };
        Operand before = givesOldValue ? new(Build.Remember(place.Read().Value, place.SetUp), place.Type) : place.Read();
        Operand sum = Arithmetic.Apply(symbol.Text[..1], before, new(new IntegerLiteral(1, span), CType.Int), symbol.Span)!.Value;
        Operand after = Store(place, sum, span, span);
        return givesOldValue ? before with { Value = Build.After([Discard(after.Value)], before.Value) } : after;
    }

    private Operand CheckCast(CastSyntax syntax) =>
        syntax.Type == CType.Void ? Operand.Effect(Run(syntax.Operand))
        : syntax.Type == CType.AnyMatrix ? CheckInitialiser(syntax.Operand) with { MayBeUninitialised = false }
        : Convert(Check(syntax.Operand), syntax.Type, syntax.Span);

    private Operand CheckChoice(ChoiceSyntax syntax)
    {
        Expression condition = CheckCondition(syntax.Condition);
        (Operand first, Operand second) = (Check(syntax.WhenTrue), Check(syntax.WhenFalse));
        if (first.IsUnknown || second.IsUnknown)
            return Operand.Unknown(syntax.Span);
        if (CType.Join(first.Type, second.Type) is not { } type)
            return Reject(MatrxErrors.ArmsDiffer(syntax, NameOf(first.Type), NameOf(second.Type)));
        return new(new Conditional(condition, Widened(first), Widened(second), syntax.Span), type);

        Expression Widened(Operand arm) => Arithmetic.Convert(arm, type, arm.Value.Span).Value;
    }

    private Operand CheckComma(CommaSyntax syntax)
    {
        Statement[] effects = [.. syntax.Items.SkipLast(1).Select(CheckEffect)];
        Operand last = CheckResult(syntax.Items[^1], isUsed: true);
        return last with { Value = Build.After(effects, last.Value) };
    }
}

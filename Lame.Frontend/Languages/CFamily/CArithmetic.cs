using Lame.Frontend.Library;
using Lame.Frontend.Semantics;
using Lame.Frontend.Text;
using Lame.Frontend.Typed;

namespace Lame.Frontend.Languages.CFamily;

/// <summary>C's conversions and operators, extended to matrices. Matrices of reals give just the nodes that LAME's do.</summary>
internal sealed class CArithmetic(LibraryLinker library)
{
    /// <summary>The int 1 or 0.</summary>
    public static Operand Truth(Expression condition) => new(Build.Convert(condition, DataType.Integer), CType.Int);

    /// <summary>The type in which two numbers are combined.</summary>
    public static CType Promote(CType a, CType b) => CType.Join(CType.Join(a, b)!, CType.Int)!;

    /// <summary>Converts as C's assignment does. The two types must have a <see cref="CType.Join"/>.</summary>
    public Operand Convert(Operand operand, CType type, SourceSpan span)
    {
        (Expression value, CType from, CType to) = (operand.Value, operand.Type.Number, type.Number);
        if (type.IsMatrix && from.IsWhole && !to.IsWhole)
            return new(AsReals(value, span), type);
        if (!to.IsWhole || from.Rank <= to.Rank)
            return new(Build.Convert(value, type.Stored), type);
        if (type.IsMatrix)
        {
            Expression integers = from.IsWhole ? value : AsIntegers(new Arithmetic(NumericOperator.Trunc, [value], span));
            return new(to == CType.Char ? Support("as_characters", span, integers) : integers, type);
        }

        Expression integer = from.IsWhole ? value : new Conversion(DataType.Integer, value, span);
        return new(to == CType.Char ? LowByte(integer, span) : integer, type);
    }

    public Operand Negate(Operand operand, SourceSpan span) =>
        Result(Build.Negate(operand.Value, span), Promote(operand.Type.Number, CType.Int));

    /// <summary>Null where the operator does not take these types.</summary>
    public Operand? Apply(string symbol, Operand left, Operand right, SourceSpan span)
    {
        (CType a, CType b) = (left.Type, right.Type);
        if (Build.RelationOf(symbol) is { } relation)
            return Compare(relation, left, right, span);
        if (Build.ArithmeticOf(symbol) is { } operation)
            return a.IsNumeric && b.IsNumeric ? Calculate(operation, left, right, span) : null;
        if (!a.IsNumber || !b.IsNumber)
            return null;
        (Expression first, Expression second) = (Build.IsNonZero(left.Value), Build.IsNonZero(right.Value));
        return Truth(symbol == "&&" ? Build.And(first, second, span) : Build.Or(first, second, span));
    }

    /// <summary>Calls a function of <c>c_matrices.lame</c>.</summary>
    public Expression Support(string name, SourceSpan span, params ImmutableArray<Expression> arguments) =>
        library.CallSupport("c_matrices.lame", name, span, arguments);

    /// <summary>A matrix of integers may hold a negative zero, which must not show once it is one of reals.</summary>
    private static Arithmetic AsReals(Expression integers, SourceSpan span) =>
        new(NumericOperator.Add, [integers, new ScalarLiteral(0, span)], span);

    /// <summary>The signed value of the lowest eight bits: <c>(x % 256 + 384) % 256 - 128</c>.</summary>
    private static Arithmetic LowByte(Expression integer, SourceSpan span)
    {
        Arithmetic shifted = Step(NumericOperator.Add, Step(NumericOperator.Remainder, integer, 256), 384);
        return Step(NumericOperator.Subtract, Step(NumericOperator.Remainder, shifted, 256), 128);

        Arithmetic Step(NumericOperator operation, Expression left, int right) =>
            new(operation, [left, new IntegerLiteral(right, span)], span);
    }

    private static Operand? Compare(Relation relation, Operand left, Operand right, SourceSpan span) =>
        CType.Join(left.Type, right.Type) is { Stored: PrimitiveType stored } common
        && (common.IsNumber || relation is Relation.Equal or Relation.NotEqual)
            ? Truth(new Comparison(relation, Build.Convert(left.Value, stored), Build.Convert(right.Value, stored), span))
            : null;

    private Operand? Calculate(NumericOperator operation, Operand left, Operand right, SourceSpan span)
    {
        CType number = Promote(left.Type.Number, right.Type.Number);
        bool divides = operation is NumericOperator.Divide or NumericOperator.Remainder;
        if ((operation == NumericOperator.Remainder && !number.IsWhole) || (divides && right.Type.IsMatrix))
            return null;

        DataType stored = left.Type.IsMatrix || right.Type.IsMatrix ? DataType.Scalar : number.Stored;
        ImmutableArray<Expression> operands = [Stored(left), Stored(right)];
        bool areMatrices = left.Type.IsMatrix && right.Type.IsMatrix;
        if (areMatrices && operation == NumericOperator.Multiply)
        {
            Expression product = number.IsWhole
                ? Support("integer_product", span, operands)
                : new MatrixProduct(operands[0], operands[1], span);
            return new(product, CType.MatrixOf(number));
        }

        if (divides && left.Type.IsMatrix && number.IsWhole)
        {
            string function = operation == NumericOperator.Divide ? "integer_quotient" : "integer_remainder";
            return new(Support(function, span, operands), CType.MatrixOf(number));
        }

        return Result(new Arithmetic(operation, operands, span) { NeedsEqualShapes = areMatrices }, number);

        Expression Stored(Operand operand) => operand.Type.IsMatrix
            ? Convert(operand, CType.MatrixOf(number), span).Value
            : Build.Convert(operand.Value, stored);
    }

    private Operand Result(Expression value, CType number) => value.Type == DataType.Matrix
        ? new(number.IsWhole ? AsIntegers(value) : value, CType.MatrixOf(number))
        : new(value, number);

    private Expression AsIntegers(Expression matrix) => Support("as_integers", matrix.Span, matrix);
}

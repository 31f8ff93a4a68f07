using Lame.Frontend.Text;
using Lame.Frontend.Typed;

namespace Lame.Frontend.Languages.CFamily;

/// <summary>
/// A type of MatrixMania or MATRX. This folder holds the core that both take from C: its numbers, conversions, expressions
/// and functions, with matrices that know the type of their elements.
/// </summary>
/// <param name="Stored">Any matrix of numbers is held as scalars, and a matrix of matrices as an array of rows.</param>
/// <param name="Rank">A number converts without loss to one of higher rank. It is 0 for all other types.</param>
internal sealed record CType(string Name, DataType Stored, int Rank = 0, CType? Element = null)
{
    public static readonly CType Char = new("char", DataType.Integer, Rank: 1);
    public static readonly CType Int = new("int", DataType.Integer, Rank: 2);
    public static readonly CType Float = new("float", DataType.Scalar, Rank: 3);
    public static readonly CType Double = new("double", DataType.Scalar, Rank: 4);
    public static readonly CType Text = new("string", DataType.String);
    public static readonly CType Void = new("void", DataType.Void);

    /// <summary>The type of MatrixMania's <c>none</c>, which is the empty matrix of every element type.</summary>
    public static readonly CType None = new("none", DataType.Matrix);

    /// <summary>The word <c>matrix</c> alone. No value has this type.</summary>
    public static readonly CType AnyMatrix = new("matrix", DataType.Error);

    /// <summary>Silences what would follow from an error, or from a type that is not yet inferred.</summary>
    public static readonly CType Unknown = new("?", DataType.Error);

    public bool IsNumber => Rank > 0;

    public bool IsWhole => Stored == DataType.Integer;

    public bool IsMatrix => Element is not null;

    /// <summary>Whether it is a number or a matrix of numbers.</summary>
    public bool IsNumeric => Number.IsNumber;

    /// <summary>The element type of a matrix; any other type itself.</summary>
    public CType Number => Element ?? this;

    /// <summary>How many matrices lie one inside another.</summary>
    public int Depth => Element is null ? 0 : Element.Depth + 1;

    public static CType MatrixOf(CType element) =>
        new("matrix", element.IsNumber ? DataType.Matrix : new ArrayType(new ArrayType(element.Stored)), Element: element);

    /// <summary>The narrowest type that holds the values of both, if there is one.</summary>
    public static CType? Join(CType a, CType b) =>
        a == b ? a
        : a.IsNumeric && b.IsNumeric && a.IsMatrix == b.IsMatrix ? (a.Number.Rank > b.Number.Rank ? a : b)
        : a == None && b.IsMatrix ? b
        : b == None && a.IsMatrix ? a
        : null;

    public override string ToString() => Element is null ? Name : $"matrix<{Element}>";
}

/// <summary>A checked expression with its type in the source language.</summary>
internal readonly record struct Operand(Expression Value, CType Type)
{
    /// <summary>Whether it reads a matrix variable that may not have been given a value.</summary>
    public bool MayBeUninitialised { get; init; }

    public bool IsUnknown => Type == CType.Unknown;

    public static Operand Unknown(SourceSpan span) => new(new ErrorExpression(span), CType.Unknown);

    /// <summary>What a call gives where all that it does is run <paramref name="statement"/>.</summary>
    public static Operand Effect(Statement statement) =>
        new(new Sequence(statement, new BooleanLiteral(false, statement.Span), statement.Span), CType.Void);
}

using Lame.Frontend.Typed;

namespace Lame.Frontend.Languages.MatVec;

/// <summary>A type of MatVec, and the type of the typed AST that holds its values.</summary>
internal sealed record MatVecType(string Name, DataType Representation)
{
    public static readonly MatVecType Int = new("int", DataType.Integer);

    public static readonly MatVecType Float = new("float", DataType.Scalar);

    /// <summary>A column.</summary>
    public static readonly MatVecType Vector = new("vector", DataType.Matrix);

    public static readonly MatVecType Matrix = new("matrix", DataType.Matrix);

    /// <summary>What a comparison gives. No variable has this type.</summary>
    public static readonly MatVecType Truth = new("truth value", DataType.Boolean);

    /// <summary>It can only be printed.</summary>
    public static readonly MatVecType Quoted = new("string", DataType.String);

    public static readonly MatVecType Error = new("?", DataType.Error);

    /// <summary>The types that have a keyword.</summary>
    public static ImmutableArray<MatVecType> Declarable { get; } = [Int, Float, Vector, Matrix];

    public bool IsNumber => this == Int || this == Float;

    public bool HasElements => this == Vector || this == Matrix;
}

/// <summary>A checked expression and its type in MatVec.</summary>
internal readonly record struct MatVecValue(Expression Expression, MatVecType Type)
{
    public static implicit operator MatVecValue(ErrorExpression error) => new(error, MatVecType.Error);
}

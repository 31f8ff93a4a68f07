using Lame.Frontend.Typed;

namespace Lame.Frontend.Languages.Lfla;

/// <summary>A type of LFLA, and the type of the typed AST that holds its values.</summary>
/// <param name="Item">What an array holds; null for any other type.</param>
internal sealed record LflaType(string Name, DataType Representation, LflaType? Item = null)
{
    public static readonly LflaType Var = new("var", DataType.Scalar);

    /// <summary>A column.</summary>
    public static readonly LflaType Vector = new("vector", DataType.Matrix);

    public static readonly LflaType Matrix = new("matrix", DataType.Matrix);

    /// <summary>A basis, as the columns of a matrix.</summary>
    public static readonly LflaType Vecspace = new("vecspace", DataType.Matrix);

    /// <summary>The Gram matrix and then each vector of the basis, as they were given.</summary>
    public static readonly LflaType Inspace = new("inspace", new ArrayType(DataType.Matrix));

    /// <summary>A point, with a basis of the directions in the columns beside it.</summary>
    public static readonly LflaType Affspace = new("affspace", DataType.Matrix);

    /// <summary>What <c>solve</c> gives: an affspace that may also stand for its only point.</summary>
    public static readonly LflaType Solution = new("solution", DataType.Matrix);

    public static readonly LflaType Void = new("void", DataType.Void);

    public static readonly LflaType Error = new("?", DataType.Error);

    /// <summary>The types that have a keyword.</summary>
    public static ImmutableArray<LflaType> Declarable { get; } = [Var, Vector, Matrix, Vecspace, Inspace, Affspace];

    /// <summary>An array of <c>var</c> is a column.</summary>
    public LflaType Array => new($"{Name}[]", this == Var ? DataType.Matrix : new ArrayType(Representation), this);

    public bool HasElements => this == Vector || this == Matrix;

    public override string ToString() => Name;
}

/// <summary>A checked expression and its type in LFLA.</summary>
internal readonly record struct LflaValue(Expression Expression, LflaType Type)
{
    public bool IsError => Type == LflaType.Error;

    public static implicit operator LflaValue(ErrorExpression error) => new(error, LflaType.Error);
}

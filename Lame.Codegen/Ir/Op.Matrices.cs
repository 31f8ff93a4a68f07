namespace Lame.Codegen.Ir;

/// <summary>The runtime's header lists these in the same order.</summary>
internal enum Structure
{
    General,
    Lower,
    Upper,
    Diagonal,
}

/// <summary>The runtime's header lists the first four in the same order.</summary>
internal enum Reduction
{
    Sum,
    Product,
    Minimum,
    Maximum,
    Norm,
}

/// <summary>What each result of a reduction covers.</summary>
internal enum Extent
{
    Whole,
    EachRow,
    EachColumn,
}

internal abstract partial record Op
{
    /// <summary>
    /// (matrix). It follows the definition of a matrix whose shape is not otherwise known, and is no use of it.
    /// </summary>
    public abstract record Dimension : Op;

    public sealed record RowCount : Dimension;

    public sealed record ColumnCount : Dimension;

    /// <summary>(matrix, row, column).</summary>
    public sealed record Element : Op;

    /// <summary>(matrix, row, column, scalar): the matrix with one element replaced.</summary>
    public sealed record SetElement : Op;

    /// <summary>(matrix, row, column): the matrix, grown if need be to have that element.</summary>
    public sealed record Reach : Op;

    /// <summary>(matrix, rows, columns): cut, or padded with zeros.</summary>
    public sealed record Resize(bool Takes = false) : Op;

    /// <summary>(matrix, rows, columns).</summary>
    public sealed record Reshape : Op;

    /// <summary>(rows, columns): elements that will all be replaced.</summary>
    public sealed record Blank : Op;

    /// <summary>(rows, columns).</summary>
    public sealed record Random(bool IsNormal) : Action;

    /// <summary>(matrix, matrix).</summary>
    public sealed record MatricesEqual : Op;

    /// <summary>(matrix, …): another way to look at the first operand's storage, which costs nothing.</summary>
    public abstract record View : Op;

    public sealed record Transpose : View;

    /// <summary>(matrix, rows, columns, first row, first column).</summary>
    public sealed record Slice : View;

    /// <summary>(matrix, rows, columns): each dimension of 1 is repeated.</summary>
    public sealed record Repeat : View;

    /// <summary>(matrix, length): its diagonal as a column.</summary>
    public sealed record Diagonal : View;

    /// <summary>(row or column, length): as a column.</summary>
    public sealed record AsColumn : View;

    /// <summary>
    /// (matrix, boolean): the same matrix, as the left link of a product that may read half of it if the boolean holds.
    /// </summary>
    public sealed record Symmetric : View;

    /// <summary>A view with zeros that are not stored.</summary>
    public abstract record Mask : View;

    public sealed record Triangle(Structure Part) : Mask;

    /// <summary>(column).</summary>
    public sealed record DiagonalMatrix : Mask;

    /// <summary>(matrix, is a vector, rows, columns): a <see cref="DiagonalMatrix"/> or else a <see cref="Diagonal"/>.</summary>
    public sealed record Diag : Mask;

    /// <summary>(rows, columns, inputs…): one loop over a formula. Each input is a scalar or has that shape.</summary>
    public abstract record Fused(Formula Formula) : Op
    {
        protected virtual int TrailingOperands => 0;

        public Value[] InputsIn(Value[] operands) => operands[2..^TrailingOperands];

        public Value[] TrailingIn(Value[] operands) => operands[^TrailingOperands..];
    }

    /// <param name="Reuses">An input whose storage it takes, to write there if the shapes agree.</param>
    public sealed record Map(Formula Formula, Value? Reuses = null) : Fused(Formula)
    {
        /// <summary>Whether it is a scaling with parentheses around it.</summary>
        public bool IsGrouped { get; init; }
    }

    public sealed record Reduce(Formula Formula, Reduction Reduction, Extent Extent) : Fused(Formula);

    /// <summary>(…, matrix, first row, first column): the matrix with that block replaced by the formula.</summary>
    public sealed record Update(Formula Formula) : Fused(Formula)
    {
        protected override int TrailingOperands => 3;
    }

    /// <summary>
    /// (alpha, beta, links…, then C if it accumulates): alpha times the product of the links, plus beta·C. A link that
    /// is a factorisation stands for an inverse. More than two links are ordered when the program runs.
    /// </summary>
    public sealed record Product : Op
    {
        /// <summary>Whether the source has parentheses around it.</summary>
        public bool IsGrouped { get; init; }

        public bool Accumulates { get; init; }

        /// <summary>Whether the product A·B has its own transpose added.</summary>
        public bool IsSymmetrised { get; init; }

        /// <summary>A bit for each link that is a transposed inverse.</summary>
        public uint TransposedInverses { get; init; }

        public Value[] LinksIn(Value[] operands) => operands[2..^(Accumulates ? 1 : 0)];
    }

    /// <summary>(matrix, scalar): the exponent is whole and not negative.</summary>
    public sealed record Power : Op;

    /// <summary>
    /// Fails on a singular matrix and warns of a nearly singular one, in the name of <paramref name="Operation"/>.
    /// </summary>
    public abstract record NeedsRegular(string Operation) : Op
    {
        /// <summary>Up to this constant order the elimination is unrolled, and no factors are kept.</summary>
        public const int MaxUnrolledOrder = 8;

        public override Effect Effect => Effect.Warns;
    }

    /// <summary>(matrix).</summary>
    public sealed record Inverse(string Operation) : NeedsRegular(Operation);

    /// <summary>(A, B): <c>A \ B</c>.</summary>
    public sealed record Solve() : NeedsRegular("\\");

    /// <summary>(factors).</summary>
    public sealed record RequireRegular(string Operation) : NeedsRegular(Operation);

    /// <summary>(matrix). Unless it takes the matrix, the factors may point into it.</summary>
    public sealed record Factor(bool Takes = false) : Op;

    /// <summary>(factors).</summary>
    public sealed record Invert : Op;

    /// <summary>(factors, B). If it takes B, it solves there.</summary>
    public sealed record Substitute(bool Takes = false) : Op;
}

using Lame.Frontend.Text;

namespace Lame.Frontend.Typed;

/// <summary>
/// What an assignment changes. The target's indices are evaluated first, then the value; only then is the variable
/// read, are the indices checked and is the value stored.
/// </summary>
public abstract record Target(DataType Type, SourceSpan Span);

public sealed record VariableTarget(Variable Variable, SourceSpan Span) : Target(Variable.Type, Span);

/// <param name="Grows">Whether a write outside the matrix grows it, as in LAME, or is an error.</param>
public sealed record ElementTarget(Target Matrix, ElementIndex Index, bool Grows, SourceSpan Span)
    : Target(DataType.Scalar, Span);

/// <summary>Takes a matrix of the slice's shape, or a scalar to fill it with.</summary>
public sealed record SliceTarget(Target Matrix, SliceIndex Index, SourceSpan Span) : Target(DataType.Matrix, Span);

public sealed record ItemTarget(Target Array, Expression Index, SourceSpan Span) : Target(((ArrayType)Array.Type).Item, Span);

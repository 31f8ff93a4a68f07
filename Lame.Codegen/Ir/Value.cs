using Lame.Frontend.Typed;

namespace Lame.Codegen.Ir;

/// <summary>An immutable value with one definition, compared by identity.</summary>
internal sealed class Value(DataType type, int depth)
{
    public DataType Type { get; } = type;

    /// <summary>No fewer than the regions around its definition.</summary>
    public int Depth { get; } = depth;

    /// <summary>Grows with each value that a builder makes, so a value depends only on those of a lower order.</summary>
    public int Order { get; init; }

    /// <summary>Null for a region's parameter. A constant's definition stands in no region.</summary>
    public Instruction? Definition { get; init; }

    /// <summary>Set for a matrix and for its factors.</summary>
    public Shape? Shape { get; set; }

    /// <summary>The variable that first held it, for people to read.</summary>
    public string? Name { get; set; }

    public Op? Op => Definition?.Op;

    public Value[] Operands => Definition?.Operands ?? [];

    /// <summary>The first operand of its definition: for a view, the matrix that it looks at.</summary>
    public Value Source => Operands[0];

    public Value Rows => Shape!.Rows;

    public Value Columns => Shape!.Columns;

    public bool IsConstant => Op is Op.Constant;

    public bool IsMatrix => Type == DataType.Matrix;

    /// <summary>Whether it has storage that someone must free.</summary>
    public bool IsManaged => Type != DataType.Scalar && Type != DataType.Integer && Type != DataType.Boolean;

    /// <summary>Whether it is a matrix that is worth unrolled code and a place on the stack.</summary>
    public bool IsSmall => IsMatrix && Slot.IsSmall;

    public long? AsInteger => (Op as Op.Integer)?.Value;

    public double? AsScalar => (Op as Op.Scalar)?.Value;

    public bool? AsBoolean => (Op as Op.Boolean)?.Value;

    /// <summary>An integer as another plus a constant, which may be 0.</summary>
    public (Value Start, long Offset) AsOffset =>
        Op is Op.Arithmetic { Operator: NumericOperator.Add } && Operands[1].AsInteger is { } offset
            ? (Source, offset)
            : (this, 0);

    public Slot Slot => new(Type, Shape?.Rows.AsInteger, Shape?.Columns.AsInteger);

    /// <summary>The value whose storage this one looks into: itself, unless it is borrowed from another.</summary>
    public Value Owner => IsManaged && Op is Op.View or Op.Item or Op.Cached ? Source.Owner : this;

    /// <summary>Whether <paramref name="dimension"/> is known only by asking this value when the program runs.</summary>
    public bool Determines(Value dimension) => dimension.Op is Op.Dimension && dimension.Source == this;
}

/// <summary>Dimensions are ordinary integer values, so folding and value numbering are also shape inference.</summary>
internal sealed record Shape(Value Rows, Value Columns);

/// <summary>What is known of a value across a call: its type and any constant dimension.</summary>
internal readonly record struct Slot(DataType Type, long? Rows = null, long? Columns = null)
{
    private const int MaxSmallElements = 144;
    private const int MaxSmallDimension = 32;

    public bool IsSmall => Rows is > 0 and <= MaxSmallDimension && Columns is > 0 and <= MaxSmallDimension
        && Rows * Columns <= MaxSmallElements;
}

/// <summary>The types that exist only in the IR.</summary>
internal static class IrType
{
    /// <summary>A factorisation, which stands for the inverse of its matrix.</summary>
    public static readonly DataType Factors = new PrimitiveType("factors");
}

/// <summary>Room for the result of an <see cref="Op.Cached"/>.</summary>
internal sealed record CacheType(DataType Item) : DataType
{
    public override string ToString() => "cache";
}

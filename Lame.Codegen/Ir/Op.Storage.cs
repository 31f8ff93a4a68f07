using Lame.Frontend.Typed;

namespace Lame.Codegen.Ir;

// Strings, arrays, output, and the two instructions that ownership adds.
internal abstract partial record Op
{
    /// <summary>(string, string).</summary>
    public sealed record Append : Op;

    /// <summary>(scalar or matrix).</summary>
    public sealed record ToText : Op;

    /// <summary>(string, string): a negative, zero or positive integer.</summary>
    public sealed record CompareStrings : Op;

    /// <summary>(string, scalar or matrix).</summary>
    public sealed record Print : Action;

    /// <summary>(length, and the item to fill it with unless every slot will be set).</summary>
    public sealed record NewArray(ArrayType Type) : Op;

    /// <summary>(array).</summary>
    public sealed record ArrayLength : Op;

    /// <summary>(array, index): borrowed from the array.</summary>
    public sealed record Item : Op;

    /// <summary>(array, index) → (the array with that slot empty, the item).</summary>
    public sealed record TakeItem : Op;

    /// <summary>(array, index, item).</summary>
    public sealed record SetItem : Op;

    /// <summary>(value): the same value in storage of its own.</summary>
    public sealed record Copy : Op;

    public sealed record Free : Action;
}

using Lame.Frontend.Typed;

namespace Lame.Codegen.Ir;

internal static class Relations
{
    /// <summary>The relation that an element-wise comparison tests; null for any other operator.</summary>
    public static Relation? AsRelation(this NumericOperator @operator) =>
        @operator >= NumericOperator.Less ? (Relation)(@operator - NumericOperator.Less) : null;

    /// <summary>The same test with its operands swapped.</summary>
    public static Relation Mirrored(this Relation relation) => relation switch
    {
        Relation.Less => Relation.Greater,
        Relation.LessOrEqual => Relation.GreaterOrEqual,
        Relation.Greater => Relation.Less,
        Relation.GreaterOrEqual => Relation.LessOrEqual,
        _ => relation,
    };

    /// <summary>The opposite test, where neither operand is NaN.</summary>
    public static Relation Negated(this Relation relation) => relation switch
    {
        Relation.Less => Relation.GreaterOrEqual,
        Relation.LessOrEqual => Relation.Greater,
        Relation.Greater => Relation.LessOrEqual,
        Relation.GreaterOrEqual => Relation.Less,
        Relation.Equal => Relation.NotEqual,
        _ => Relation.Equal,
    };
}

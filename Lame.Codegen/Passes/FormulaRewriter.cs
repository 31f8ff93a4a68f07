using Lame.Codegen.Analysis;
using Lame.Codegen.Ir;
using Lame.Frontend.Typed;

namespace Lame.Codegen.Passes;

/// <summary>
/// For passes that look into an operand's definition and build from its parts. That pays only where the operand has no other
/// user, so that its own instruction dies; and it must move no work into a loop or across the clock.
/// </summary>
internal abstract class FormulaRewriter(IrFunction function) : Rewriter(function)
{
    private readonly HashSet<Value> shared = [];

    protected Layout Layout { get; } = new(function);

    /// <summary>The definition of a new value, if it is free to be absorbed.</summary>
    protected Instruction? Open(Value value) => shared.Contains(value) ? null : value.Definition;

    protected virtual bool CanAbsorb(Value old) => Layout.UsesOf(old).Count == 1 && Layout.IsPrivate(old);

    protected void Seal(Value value) => shared.Add(value);

    protected override void Replace(Value old, Value replacement)
    {
        base.Replace(old, replacement);
        if (old.IsMatrix && !CanAbsorb(old))
            Seal(replacement);
    }

    /// <summary>The two parts of <c>s * A</c>, <c>A * s</c> or <c>-A</c>.</summary>
    protected (Value Scalar, Value Matrix)? AsScaling(Instruction? instruction)
    {
        if (instruction is not { Op: Op.Map { Formula: Formula.Apply { Size: 1 } node } map })
            return null;
        var inputs = map.InputsIn(instruction.Operands);
        return (node.Operator, Leaf(node.Left), Leaf(node.Right)) switch
        {
            (NumericOperator.Negate, { IsMatrix: true } matrix, _) => (Builder.Scalar(-1), matrix),
            (NumericOperator.Multiply, { IsMatrix: false } scalar, { IsMatrix: true } matrix) => (scalar, matrix),
            (NumericOperator.Multiply, { IsMatrix: true } matrix, { IsMatrix: false } scalar) => (scalar, matrix),
            _ => null,
        };

        Value? Leaf(Formula? leaf) => leaf switch
        {
            Formula.Input input => inputs[input.Index],
            Formula.Number number => Builder.Constant(number.Constant),
            _ => null,
        };
    }

    protected Value Times(Value left, Value right) =>
        left.AsScalar == 1 ? right : right.AsScalar == 1 ? left : Builder.Times(left, right);
}

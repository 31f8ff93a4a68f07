using Lame.Codegen.Ir;
using Lame.Frontend.Typed;

namespace Lame.Codegen.Passes;

/// <summary>
/// Writes each element-wise input into the formula of its user, so that a tree of them is one loop with no temporary.
/// </summary>
internal sealed class Fusion(IrFunction function) : FormulaRewriter(function)
{
    /// <summary>The runtime's limit.</summary>
    private const int MaxInputs = 16;
    private const int MaxOperations = 64;
    private const int CheapFormula = 2;
    private const int MaxRecomputations = 3;

    /// <summary>To do a cheap step again in each user costs less than to store it and read it back.</summary>
    protected override bool CanAbsorb(Value old) => base.CanAbsorb(old) || (old.Op is Op.Map
        && New(old).Definition is { Op: Op.Map { Formula.Cost: <= CheapFormula }, Operands: var operands }
        && operands.Count(operand => operand.IsMatrix && operand.Op is not Op.Repeat) <= 1
        && Layout.UsesOf(old) is { Count: <= MaxRecomputations } uses
        && uses.TrueForAll(use => use.User.Op is Op.Fused && !use.User.Takes(use.Position) && Layout.CanSink(old, use.User)));

    protected override Value[]? Rewrite(Instruction instruction)
    {
        if (instruction.Op is not Op.Fused op)
            return Copy(instruction);
        var operands = New(instruction.Operands);
        List<Value> inputs = [.. op.InputsIn(operands)];
        var formula = op.Formula;
        for (int i = 0, count = inputs.Count; i < count; i++)
            formula = Absorb(formula, inputs, i) ?? formula;
        return [Builder.Add(op with { Formula = formula }, [operands[0], operands[1], .. inputs, .. op.TrailingIn(operands)])];
    }

    /// <summary>A column times a row is element-wise too.</summary>
    private Value AsMapIfOuterProduct(Value input)
    {
        if (Open(input) is not { Op: Op.Product { IsSymmetrised: false }, Operands: [var alpha, _, var column, var row] }
            || !column.IsMatrix || !row.IsMatrix || Builder.Columns(column).AsInteger != 1)
        {
            return input;
        }

        var formula = Formula.Of(NumericOperator.Multiply, 2);
        if (alpha.AsScalar != 1)
            formula = new Formula.Apply(NumericOperator.Multiply, formula, new Formula.Input(2));
        var (rows, columns) = (input.Rows, input.Columns);
        return Builder.Add(
            new Op.Map(formula), rows, columns, Builder.Repeat(column, rows, columns), Builder.Repeat(row, rows, columns), alpha);
    }

    private Formula? Absorb(Formula formula, List<Value> inputs, int position)
    {
        var input = AsMapIfOuterProduct(inputs[position]);
        bool isFill = input.Op is Op.Map { Formula.Size: 0 };
        if ((isFill ? input.Definition : Open(input)) is not { Op: Op.Map map, Operands: var operands })
            return null;
        var more = map.InputsIn(operands);
        var inner = map.Formula.Replace(index => new Formula.Input(inputs.Count + index));
        var fused = formula.Replace(index => index == position ? inner : new Formula.Input(index));
        if (fused.Size > MaxOperations || inputs.Union(more).Count() > MaxInputs)
            return null;
        inputs.AddRange(more);
        return fused;
    }
}

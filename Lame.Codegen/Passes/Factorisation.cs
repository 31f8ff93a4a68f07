using Lame.Codegen.Ir;

namespace Lame.Codegen.Passes;

/// <summary>
/// Splits an inverse or a solve into the factorisation, the check on it, and the use of it. The check keeps its place; the
/// other two are pure, so a factorisation can be shared and hoisted, and an inverse need never be formed.
/// </summary>
internal sealed class Factorisation(IrFunction function) : Rewriter(function)
{
    protected override Value[]? Rewrite(Instruction instruction)
    {
        if (instruction.Op is not Op.NeedsRegular op || IsUnrolled(instruction))
            return Copy(instruction);
        var operands = New(instruction.Operands);
        var factors = Builder.Add(new Op.Factor(), operands[0]);
        Builder.AddMany(new Op.RequireRegular(op.Operation), factors);
        return [Builder.Add(op is Op.Inverse ? new Op.Invert() : new Op.Substitute(), [factors, .. operands[1..]])];
    }

    private static bool IsUnrolled(Instruction instruction) => instruction.Result.IsSmall
        && instruction.Operands[0].Slot is { Rows: <= Op.NeedsRegular.MaxUnrolledOrder } slot && slot.Rows == slot.Columns;
}

using Lame.Codegen.Ir;

namespace Lame.Codegen.Passes;

/// <summary>The passes over the matrix IR, in order.</summary>
internal sealed class PassOrder(IrProgram program, CodegenOptions options, Remarks remarks)
{
    public void Run()
    {
        Verify("lowering");
        Each("dead code", DeadCode.Remove);
        if (options.OptimisationLevel > 0)
            Optimise();

        // Storage comes last: until here a matrix is only a value, which any pass may share, move or drop.
        Each("parameters", Ownership.ChooseParameters);
        Each("materialisation", Materialisation.Run);
        Each("ownership", Ownership.Run);
    }

    private void Optimise()
    {
        // Formulas are put together across calls, and then given their shapes and their integers.
        Rewrite("inlining", function => new Inlining(function, keepsUserCalls: options.EmitsDebugInfo));
        Narrowing.Run(program);
        Each("narrowing", DeadCode.Remove);

        // What is not needed goes before the order of the rest is chosen.
        Rewrite("factorisation", function => new Factorisation(function), op => op is Op.NeedsRegular);
        Rewrite("selection", function => new Selection(function, options.FloatModel, remarks), op => op is Op.Map or Op.Product);
        if (options.FloatModel != FloatModel.Strict)
            Rewrite("chains", function => new Chains(function, remarks), op => op is Op.Product or Op.Power);

        // Invariant work is set apart before kernels and fusion can mix it with work that changes.
        Rewrite("hoisting", function => new Hoisting(function, remarks), op => op is Op.Loop);
        if (options.FloatModel != FloatModel.Strict)
            Rewrite("kernels", function => new Kernels(function), op => op is Op.Product);
        Rewrite("fusion", function => new Fusion(function), op => op is Op.Map or Op.Product);

        // This doubles loops, so it is the last to read them.
        Rewrite("loop versioning", function => new LoopVersioning(function, remarks), op => op is Op.Loop);
    }

    /// <summary>A pass counts uses, so each sweeps up after itself. It skips functions that hold nothing for it.</summary>
    private void Rewrite(string name, Func<IrFunction, Rewriter> pass, Func<Op, bool>? concerns = null) => Each(name, function =>
    {
        if (concerns is not null && !function.Body.AllInstructions().Exists(instruction => concerns(instruction.Op)))
            return;
        pass(function).Run();
        DeadCode.Remove(function);
    });

    private void Each(string name, Action<IrFunction> pass)
    {
        program.Functions().ForEach(pass);
        Verify(name);
    }

    private void Verify(string pass)
    {
        foreach (var function in options.Verifies ? program.Functions() : [])
        {
            try
            {
                Verifier.Verify(function);
            }
            catch (InvalidOperationException fault)
            {
                throw new InvalidOperationException(
                    $"invalid IR after {pass}: {fault.Message}\n{Printer.Print(function)}", fault);
            }
        }
    }
}

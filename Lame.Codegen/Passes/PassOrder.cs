using Lame.Codegen.Ir;

namespace Lame.Codegen.Passes;

/// <summary>The passes over the matrix IR, in order.</summary>
internal sealed class PassOrder(IrProgram program, CodegenOptions options)
{
    public void Run()
    {
        Verify("lowering");
        Each("dead code", DeadCode.Remove);

        // Storage comes last: until here a matrix is only a value, which any pass may share, move or drop.
        Each("parameters", Ownership.ChooseParameters);
        Each("materialisation", Materialisation.Run);
        Each("ownership", Ownership.Run);
    }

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
                throw new InvalidOperationException($"invalid IR after {pass}: {fault.Message}\n{Printer.Print(function)}", fault);
            }
        }
    }
}

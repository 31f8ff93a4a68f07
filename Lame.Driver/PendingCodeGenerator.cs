using Lame.Frontend.Diagnostics;
using Lame.Frontend.Typed;

namespace Lame.Codegen;

/// <summary>Turns a typed program into an object file.</summary>
public static class CodeGenerator
{
    /// <summary>Warnings for the faults that can already be seen.</summary>
    public static ImmutableArray<Diagnostic> Check(TypedProgram program) => [];

    public static CodegenResult Compile(TypedProgram program, CodegenOptions options) => throw new NotImplementedException();
}

using Lame.Codegen.Ir;
using Lame.Codegen.Llvm;
using Lame.Frontend.Text;
using Lame.Frontend.Typed;

namespace Lame.Codegen.Emit.Debug;

/// <summary>
/// A module's DWARF. The IR has values and no variables, so each variable gets a slot that only the debugger reads, and each
/// new value is copied there. LLVM's optimiser turns the slots back into lists of registers.
/// </summary>
internal sealed class DebugInfo : IDisposable
{
    private const int DwarfVersion = 5;

    private readonly LLVMModuleRef module;
    private readonly LLVMMetadataRef unit;
    private readonly Dictionary<SourceFile, LLVMMetadataRef> files = [];
    private readonly Dictionary<Variable, LLVMValueRef> globals = [];

    public DebugInfo(ModuleEmitter emitter, IrProgram program)
    {
        (module, Main, IsOptimised) = (emitter.Module, program.Main.Source, emitter.Options.OptimisationLevel > 0);
        Builder = LLVMDIBuilderRef.Create(module);
        Types = new DebugTypes(Builder, emitter.Machine, staysInMemory: !IsOptimised);

        // A debugger parses expressions in the unit's language, and C's are the nearest to LAME's.
        unit = Builder.CreateCompileUnit(
            LLVMDWARFSourceLanguage.LLVMDWARFSourceLanguageC99, FileOf(Main.Span), "lame-llvm", IsOptimised);
        AddFlag("Dwarf Version", DwarfVersion);
        AddFlag("Debug Info Version", LLVMDIBuilderRef.MetadataVersion);
    }

    public LLVMDIBuilderRef Builder { get; }

    public DebugTypes Types { get; }

    public Function Main { get; }

    public bool IsOptimised { get; }

    /// <summary>Completes the module's description, which must come before it is verified or optimised.</summary>
    public void Dispose()
    {
        Builder.DIBuilderFinalize();
        Builder.Dispose();
    }

    /// <summary>Null for a function of the library, which a debugger then steps over.</summary>
    public FunctionDebugInfo? Describe(IrFunction function, Code code)
    {
        // An entry's caller has no description, and inlining into it would lose this one.
        if (function.IsEntry)
            code.Function.AddFunctionAttribute("noinline");
        return function.IsLibrary ? null : new FunctionDebugInfo(this, function.Source, code);
    }

    public LLVMMetadataRef FileOf(SourceSpan span) =>
        files.TryGetValue(span.File, out var known)
            ? known
            : files[span.File] = Builder.CreateFile(span.File.Path, Environment.CurrentDirectory);

    /// <summary>The slot that all functions share, so that every frame shows a global's latest value.</summary>
    public LLVMValueRef SlotOfGlobal(Variable variable)
    {
        if (globals.TryGetValue(variable, out var known))
            return known;

        var type = Types.Of(variable.Type);
        var slot = globals[variable] = module.AddVariable(type.Layout, $"shown.{variable.Name}");
        slot.GlobalSetMetadata(module.Context.GetMDKindID("dbg"), Builder.CreateGlobalVariableExpression(
            unit, variable.Name, FileOf(variable.Span), variable.Span.Position.Line, type.Description));
        return slot;
    }

    private void AddFlag(string name, uint value) => module.AddModuleFlag(
        name,
        LLVMModuleFlagBehavior.LLVMModuleFlagBehaviorWarning,
        LLVMValueRef.CreateConstInt(module.Context.Int32Type, value).AsMetadata);
}

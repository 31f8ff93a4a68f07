using static Lame.Codegen.Llvm.LLVM;

namespace Lame.Codegen.Llvm;

/// <summary>Sizes and offsets are in bits.</summary>
internal readonly record struct LLVMDIBuilderRef(nint Handle) : IDisposable
{
    private const int PrototypedFlag = 1 << 8;

    public static uint MetadataVersion => LLVMDebugMetadataVersion();

    public static LLVMDIBuilderRef Create(LLVMModuleRef module) => LLVMCreateDIBuilder(module);

    public static LLVMMetadataRef CreateDebugLocation(LLVMContextRef context, int line, int column, LLVMMetadataRef scope) =>
        LLVMDIBuilderCreateDebugLocation(context, (uint)line, (uint)column, scope, default);

    public void Dispose() => LLVMDisposeDIBuilder(this);

    public void DIBuilderFinalize() => LLVMDIBuilderFinalize(this);

    public LLVMMetadataRef CreateFile(string name, string folder) =>
        LLVMDIBuilderCreateFile(this, name, Length(name), folder, Length(folder));

    public LLVMMetadataRef CreateCompileUnit(
        LLVMDWARFSourceLanguage language, LLVMMetadataRef file, string producer, bool isOptimised) =>
        LLVMDIBuilderCreateCompileUnit(
            this, language, file, producer, Length(producer), Bool(isOptimised), "", 0, 0, "", 0,
            LLVMDWARFEmissionKind.LLVMDWARFEmissionFull, 0, 0, 0, "", 0, "", 0);

    public LLVMMetadataRef CreateFunction(string name, LLVMMetadataRef file, int line, LLVMMetadataRef type, bool isOptimised) =>
        LLVMDIBuilderCreateFunction(
            this, file, name, Length(name), "", 0, file, (uint)line, type, 1, 1, (uint)line, PrototypedFlag, Bool(isOptimised));

    public LLVMMetadataRef CreateLexicalBlock(LLVMMetadataRef scope, LLVMMetadataRef file, int line, int column) =>
        LLVMDIBuilderCreateLexicalBlock(this, scope, file, (uint)line, (uint)column);

    public LLVMMetadataRef CreateLexicalBlockFile(LLVMMetadataRef scope, LLVMMetadataRef file) =>
        LLVMDIBuilderCreateLexicalBlockFile(this, scope, file, 0);

    /// <param name="types">The result's, <c>default</c> for none, and then the parameters'.</param>
    public LLVMMetadataRef CreateSubroutineType(ReadOnlySpan<LLVMMetadataRef> types) =>
        LLVMDIBuilderCreateSubroutineType(this, default, types, (uint)types.Length, 0);

    public LLVMMetadataRef CreateBasicType(string name, int bits, LLVMDWARFTypeEncoding encoding) =>
        LLVMDIBuilderCreateBasicType(this, name, Length(name), (ulong)bits, encoding, 0);

    public LLVMMetadataRef CreatePointerType(LLVMMetadataRef target, int bits) =>
        LLVMDIBuilderCreatePointerType(this, target, (ulong)bits, 0, 0, "", 0);

    public LLVMMetadataRef CreateMemberType(string name, int bits, int offset, LLVMMetadataRef type) =>
        LLVMDIBuilderCreateMemberType(this, default, name, Length(name), default, 0, (ulong)bits, 0, (ulong)offset, 0, type);

    public LLVMMetadataRef CreateStructType(string name, int bits, ReadOnlySpan<LLVMMetadataRef> members) =>
        LLVMDIBuilderCreateStructType(
            this, default, name, Length(name), default, 0, (ulong)bits, 0, 0, default, members, (uint)members.Length, 0, default,
            "", 0);

    /// <summary>Needs LLVM 21.</summary>
    public LLVMMetadataRef CreateDynamicArrayType(
        LLVMMetadataRef element, ReadOnlySpan<LLVMMetadataRef> subranges, LLVMMetadataRef dataLocation) =>
        LLVMDIBuilderCreateDynamicArrayType(
            this, default, "", 0, 0, default, 0, 0, element, subranges, (uint)subranges.Length, dataLocation, default, default,
            default, default);

    public LLVMMetadataRef GetOrCreateSubrange(long count) => LLVMDIBuilderGetOrCreateSubrange(this, 0, count);

    public LLVMMetadataRef CreateExpression(params ReadOnlySpan<ulong> operations) =>
        LLVMDIBuilderCreateExpression(this, operations, (nuint)operations.Length);

    public LLVMMetadataRef CreateAutoVariable(
        LLVMMetadataRef scope, string name, LLVMMetadataRef file, int line, LLVMMetadataRef type) =>
        LLVMDIBuilderCreateAutoVariable(this, scope, name, Length(name), file, (uint)line, type, 1, 0, 0);

    /// <param name="position">From 1.</param>
    public LLVMMetadataRef CreateParameterVariable(
        LLVMMetadataRef scope, string name, int position, LLVMMetadataRef file, int line, LLVMMetadataRef type) =>
        LLVMDIBuilderCreateParameterVariable(this, scope, name, Length(name), (uint)position, file, (uint)line, type, 1, 0);

    public LLVMMetadataRef CreateGlobalVariableExpression(
        LLVMMetadataRef scope, string name, LLVMMetadataRef file, int line, LLVMMetadataRef type) =>
        LLVMDIBuilderCreateGlobalVariableExpression(
            this, scope, name, Length(name), "", 0, file, (uint)line, type, 1, CreateExpression(), default, 0);

    public void InsertDeclareBefore(
        LLVMValueRef storage, LLVMMetadataRef variable, LLVMMetadataRef expression, LLVMMetadataRef location,
        LLVMValueRef next) =>
        LLVMDIBuilderInsertDeclareRecordBefore(this, storage, variable, expression, location, next);
}

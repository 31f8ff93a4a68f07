using System.Runtime.InteropServices;

namespace Lame.Codegen.Llvm;

// llvm-c/DebugInfo.h.
internal static partial class LLVM
{
    [LibraryImport(Library)]
    public static partial uint LLVMDebugMetadataVersion();

    [LibraryImport(Library)]
    public static partial LLVMDIBuilderRef LLVMCreateDIBuilder(LLVMModuleRef module);

    [LibraryImport(Library)]
    public static partial void LLVMDisposeDIBuilder(LLVMDIBuilderRef builder);

    [LibraryImport(Library)]
    public static partial void LLVMDIBuilderFinalize(LLVMDIBuilderRef builder);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial LLVMMetadataRef LLVMDIBuilderCreateFile(
        LLVMDIBuilderRef builder, string name, nuint nameLength, string folder, nuint folderLength);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial LLVMMetadataRef LLVMDIBuilderCreateCompileUnit(
        LLVMDIBuilderRef builder, LLVMDWARFSourceLanguage language, LLVMMetadataRef file, string producer, nuint producerLength,
        int isOptimised, string flags, nuint flagsLength, uint runtimeVersion, string splitName, nuint splitNameLength,
        LLVMDWARFEmissionKind kind, uint splitId, int splitsInlining, int isForProfiling, string sysroot, nuint sysrootLength,
        string sdk, nuint sdkLength);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial LLVMMetadataRef LLVMDIBuilderCreateFunction(
        LLVMDIBuilderRef builder, LLVMMetadataRef scope, string name, nuint nameLength, string linkageName,
        nuint linkageNameLength, LLVMMetadataRef file, uint line, LLVMMetadataRef type, int isLocal, int isDefinition,
        uint scopeLine, int flags, int isOptimised);

    [LibraryImport(Library)]
    public static partial LLVMMetadataRef LLVMDIBuilderCreateLexicalBlockFile(
        LLVMDIBuilderRef builder, LLVMMetadataRef scope, LLVMMetadataRef file, uint discriminator);

    [LibraryImport(Library)]
    public static partial LLVMMetadataRef LLVMDIBuilderCreateLexicalBlock(
        LLVMDIBuilderRef builder, LLVMMetadataRef scope, LLVMMetadataRef file, uint line, uint column);

    [LibraryImport(Library)]
    public static partial LLVMMetadataRef LLVMDIBuilderCreateDebugLocation(
        LLVMContextRef context, uint line, uint column, LLVMMetadataRef scope, LLVMMetadataRef inlinedAt);

    [LibraryImport(Library)]
    public static partial LLVMMetadataRef LLVMDIBuilderCreateSubroutineType(
        LLVMDIBuilderRef builder, LLVMMetadataRef file, ReadOnlySpan<LLVMMetadataRef> types, uint count, int flags);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial LLVMMetadataRef LLVMDIBuilderCreateBasicType(
        LLVMDIBuilderRef builder, string name, nuint nameLength, ulong bits, LLVMDWARFTypeEncoding encoding, int flags);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial LLVMMetadataRef LLVMDIBuilderCreatePointerType(
        LLVMDIBuilderRef builder, LLVMMetadataRef target, ulong bits, uint alignment, uint addressSpace, string name,
        nuint nameLength);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial LLVMMetadataRef LLVMDIBuilderCreateMemberType(
        LLVMDIBuilderRef builder, LLVMMetadataRef scope, string name, nuint nameLength, LLVMMetadataRef file, uint line,
        ulong bits, uint alignment, ulong offset, int flags, LLVMMetadataRef type);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial LLVMMetadataRef LLVMDIBuilderCreateStructType(
        LLVMDIBuilderRef builder, LLVMMetadataRef scope, string name, nuint nameLength, LLVMMetadataRef file, uint line,
        ulong bits, uint alignment, int flags, LLVMMetadataRef derivedFrom, ReadOnlySpan<LLVMMetadataRef> members, uint count,
        uint runtimeLanguage, LLVMMetadataRef tableHolder, string id, nuint idLength);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial LLVMMetadataRef LLVMDIBuilderCreateDynamicArrayType(
        LLVMDIBuilderRef builder, LLVMMetadataRef scope, string name, nuint nameLength, uint line, LLVMMetadataRef file,
        ulong bits, uint alignment, LLVMMetadataRef element, ReadOnlySpan<LLVMMetadataRef> subranges, uint count,
        LLVMMetadataRef dataLocation, LLVMMetadataRef associated, LLVMMetadataRef allocated, LLVMMetadataRef rank,
        LLVMMetadataRef bitStride);

    [LibraryImport(Library)]
    public static partial LLVMMetadataRef LLVMDIBuilderGetOrCreateSubrange(LLVMDIBuilderRef builder, long lowerBound, long count);

    [LibraryImport(Library)]
    public static partial LLVMMetadataRef LLVMDIBuilderCreateExpression(
        LLVMDIBuilderRef builder, ReadOnlySpan<ulong> operations, nuint count);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial LLVMMetadataRef LLVMDIBuilderCreateAutoVariable(
        LLVMDIBuilderRef builder, LLVMMetadataRef scope, string name, nuint nameLength, LLVMMetadataRef file, uint line,
        LLVMMetadataRef type, int isPreserved, int flags, uint alignment);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial LLVMMetadataRef LLVMDIBuilderCreateParameterVariable(
        LLVMDIBuilderRef builder, LLVMMetadataRef scope, string name, nuint nameLength, uint position, LLVMMetadataRef file,
        uint line, LLVMMetadataRef type, int isPreserved, int flags);

    [LibraryImport(Library)]
    public static partial nint LLVMDIBuilderInsertDeclareRecordBefore(
        LLVMDIBuilderRef builder, LLVMValueRef storage, LLVMMetadataRef variable, LLVMMetadataRef expression,
        LLVMMetadataRef location, LLVMValueRef next);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial LLVMMetadataRef LLVMDIBuilderCreateGlobalVariableExpression(
        LLVMDIBuilderRef builder, LLVMMetadataRef scope, string name, nuint nameLength, string linkageName,
        nuint linkageNameLength, LLVMMetadataRef file, uint line, LLVMMetadataRef type, int isLocal, LLVMMetadataRef expression,
        LLVMMetadataRef declaration, uint alignment);

    [LibraryImport(Library)]
    public static partial void LLVMGlobalSetMetadata(LLVMValueRef global, uint kind, LLVMMetadataRef node);

    [LibraryImport(Library)]
    public static partial void LLVMSetSubprogram(LLVMValueRef function, LLVMMetadataRef subprogram);

    [LibraryImport(Library)]
    public static partial void LLVMReplaceMDNodeOperandWith(LLVMValueRef node, uint index, LLVMMetadataRef replacement);
}

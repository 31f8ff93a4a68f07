using System.Runtime.InteropServices;

namespace Lame.Codegen.Llvm;

// llvm-c/Core.h and Analysis.h: contexts, modules, types and metadata.
internal static partial class LLVM
{
    [LibraryImport(Library)]
    public static partial void LLVMDisposeMessage(nint message);

    [LibraryImport(Library)]
    public static partial LLVMContextRef LLVMContextCreate();

    [LibraryImport(Library)]
    public static partial void LLVMContextDispose(LLVMContextRef context);

    [LibraryImport(Library)]
    public static partial void LLVMContextSetDiscardValueNames(LLVMContextRef context, int discard);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial uint LLVMGetMDKindIDInContext(LLVMContextRef context, string name, uint length);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial uint LLVMGetEnumAttributeKindForName(string name, nuint length);

    [LibraryImport(Library)]
    public static partial LLVMAttributeRef LLVMCreateEnumAttribute(LLVMContextRef context, uint kind, ulong value);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial LLVMAttributeRef LLVMCreateStringAttribute(
        LLVMContextRef context, string key, uint keyLength, string value, uint valueLength);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial LLVMModuleRef LLVMModuleCreateWithNameInContext(string name, LLVMContextRef context);

    [LibraryImport(Library)]
    public static partial LLVMContextRef LLVMGetModuleContext(LLVMModuleRef module);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial void LLVMSetTarget(LLVMModuleRef module, string triple);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial void LLVMAddModuleFlag(
        LLVMModuleRef module, LLVMModuleFlagBehavior behavior, string key, nuint keyLength, LLVMMetadataRef value);

    [LibraryImport(Library)]
    public static partial nint LLVMPrintModuleToString(LLVMModuleRef module);

    [LibraryImport(Library)]
    public static partial int LLVMVerifyModule(LLVMModuleRef module, LLVMVerifierFailureAction action, out nint message);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial LLVMValueRef LLVMAddFunction(LLVMModuleRef module, string name, LLVMTypeRef type);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial LLVMValueRef LLVMGetNamedFunction(LLVMModuleRef module, string name);

    [LibraryImport(Library)]
    public static partial LLVMValueRef LLVMGetFirstFunction(LLVMModuleRef module);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial LLVMValueRef LLVMAddGlobal(LLVMModuleRef module, LLVMTypeRef type, string name);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial LLVMValueRef LLVMGetNamedGlobal(LLVMModuleRef module, string name);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial uint LLVMLookupIntrinsicID(string name, nuint length);

    [LibraryImport(Library)]
    public static partial LLVMValueRef LLVMGetIntrinsicDeclaration(
        LLVMModuleRef module, uint id, ReadOnlySpan<LLVMTypeRef> types, nuint count);

    [LibraryImport(Library)]
    public static partial LLVMTypeRef LLVMIntTypeInContext(LLVMContextRef context, uint bits);

    [LibraryImport(Library)]
    public static partial LLVMTypeRef LLVMDoubleTypeInContext(LLVMContextRef context);

    [LibraryImport(Library)]
    public static partial LLVMTypeRef LLVMVoidTypeInContext(LLVMContextRef context);

    [LibraryImport(Library)]
    public static partial LLVMTypeRef LLVMPointerTypeInContext(LLVMContextRef context, uint addressSpace);

    [LibraryImport(Library)]
    public static partial LLVMTypeRef LLVMStructTypeInContext(
        LLVMContextRef context, ReadOnlySpan<LLVMTypeRef> elements, uint count, int packed);

    [LibraryImport(Library)]
    public static partial LLVMTypeRef LLVMFunctionType(
        LLVMTypeRef result, ReadOnlySpan<LLVMTypeRef> parameters, uint count, int isVarArg);

    [LibraryImport(Library)]
    public static partial LLVMTypeRef LLVMArrayType2(LLVMTypeRef element, ulong count);

    [LibraryImport(Library)]
    public static partial LLVMTypeRef LLVMVectorType(LLVMTypeRef element, uint count);

    [LibraryImport(Library)]
    public static partial LLVMTypeKind LLVMGetTypeKind(LLVMTypeRef type);

    [LibraryImport(Library)]
    public static partial LLVMContextRef LLVMGetTypeContext(LLVMTypeRef type);

    [LibraryImport(Library)]
    public static partial LLVMTypeRef LLVMGetElementType(LLVMTypeRef type);

    [LibraryImport(Library)]
    public static partial LLVMTypeRef LLVMGetReturnType(LLVMTypeRef type);

    [LibraryImport(Library)]
    public static partial uint LLVMGetVectorSize(LLVMTypeRef type);

    [LibraryImport(Library)]
    public static partial nint LLVMPrintTypeToString(LLVMTypeRef type);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial LLVMMetadataRef LLVMMDStringInContext2(LLVMContextRef context, string text, nuint length);

    [LibraryImport(Library)]
    public static partial LLVMMetadataRef LLVMMDNodeInContext2(
        LLVMContextRef context, ReadOnlySpan<LLVMMetadataRef> operands, nuint count);

    [LibraryImport(Library)]
    public static partial LLVMValueRef LLVMMetadataAsValue(LLVMContextRef context, LLVMMetadataRef metadata);

    [LibraryImport(Library)]
    public static partial LLVMMetadataRef LLVMValueAsMetadata(LLVMValueRef value);

    [LibraryImport(Library)]
    public static partial LLVMMetadataRef LLVMTemporaryMDNode(
        LLVMContextRef context, ReadOnlySpan<LLVMMetadataRef> operands, nuint count);

    [LibraryImport(Library)]
    public static partial void LLVMMetadataReplaceAllUsesWith(LLVMMetadataRef temporary, LLVMMetadataRef replacement);
}

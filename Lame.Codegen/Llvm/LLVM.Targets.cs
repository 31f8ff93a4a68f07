using System.Runtime.InteropServices;

namespace Lame.Codegen.Llvm;

// llvm-c/TargetMachine.h, Transforms/PassBuilder.h and Support.h.
internal static partial class LLVM
{
    [LibraryImport(Library)]
    public static partial nint LLVMGetDefaultTargetTriple();

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial nint LLVMNormalizeTargetTriple(string triple);

    [LibraryImport(Library)]
    public static partial nint LLVMGetHostCPUName();

    [LibraryImport(Library)]
    public static partial nint LLVMGetHostCPUFeatures();

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial int LLVMGetTargetFromTriple(string triple, out LLVMTargetRef target, out nint message);

    [LibraryImport(Library)]
    public static partial nint LLVMCreateTargetMachineOptions();

    [LibraryImport(Library)]
    public static partial void LLVMDisposeTargetMachineOptions(nint options);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial void LLVMTargetMachineOptionsSetCPU(nint options, string cpu);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial void LLVMTargetMachineOptionsSetFeatures(nint options, string features);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial void LLVMTargetMachineOptionsSetABI(nint options, string abi);

    [LibraryImport(Library)]
    public static partial void LLVMTargetMachineOptionsSetCodeGenOptLevel(nint options, LLVMCodeGenOptLevel level);

    [LibraryImport(Library)]
    public static partial void LLVMTargetMachineOptionsSetRelocMode(nint options, LLVMRelocMode mode);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial LLVMTargetMachineRef LLVMCreateTargetMachineWithOptions(
        LLVMTargetRef target, string triple, nint options);

    [LibraryImport(Library)]
    public static partial void LLVMDisposeTargetMachine(LLVMTargetMachineRef machine);

    [LibraryImport(Library)]
    public static partial nint LLVMCreateTargetDataLayout(LLVMTargetMachineRef machine);

    [LibraryImport(Library)]
    public static partial void LLVMDisposeTargetData(nint layout);

    [LibraryImport(Library)]
    public static partial void LLVMSetModuleDataLayout(LLVMModuleRef module, nint layout);

    [LibraryImport(Library)]
    public static partial void LLVMSetTargetMachineAsmVerbosity(LLVMTargetMachineRef machine, int isVerbose);

    [LibraryImport(Library)]
    public static partial int LLVMTargetMachineEmitToMemoryBuffer(
        LLVMTargetMachineRef machine, LLVMModuleRef module, LLVMCodeGenFileType type, out nint message, out nint buffer);

    [LibraryImport(Library)]
    public static partial nint LLVMGetBufferStart(nint buffer);

    [LibraryImport(Library)]
    public static partial nuint LLVMGetBufferSize(nint buffer);

    [LibraryImport(Library)]
    public static partial void LLVMDisposeMemoryBuffer(nint buffer);

    [LibraryImport(Library)]
    public static partial LLVMPassBuilderOptionsRef LLVMCreatePassBuilderOptions();

    [LibraryImport(Library)]
    public static partial void LLVMDisposePassBuilderOptions(LLVMPassBuilderOptionsRef options);

    [LibraryImport(Library)]
    public static partial void LLVMPassBuilderOptionsSetLoopInterleaving(LLVMPassBuilderOptionsRef options, int isOn);

    [LibraryImport(Library)]
    public static partial void LLVMPassBuilderOptionsSetLoopVectorization(LLVMPassBuilderOptionsRef options, int isOn);

    [LibraryImport(Library)]
    public static partial void LLVMPassBuilderOptionsSetSLPVectorization(LLVMPassBuilderOptionsRef options, int isOn);

    [LibraryImport(Library)]
    public static partial void LLVMPassBuilderOptionsSetLoopUnrolling(LLVMPassBuilderOptionsRef options, int isOn);

    [LibraryImport(Library)]
    public static partial void LLVMPassBuilderOptionsSetCallGraphProfile(LLVMPassBuilderOptionsRef options, int isOn);

    [LibraryImport(Library, StringMarshalling = Utf8)]
    public static partial nint LLVMRunPasses(
        LLVMModuleRef module, string passes, LLVMTargetMachineRef machine, LLVMPassBuilderOptionsRef options);

    [LibraryImport(Library)]
    public static partial nint LLVMGetErrorMessage(nint error);

    [LibraryImport(Library)]
    public static partial void LLVMDisposeErrorMessage(nint message);
}

namespace Lame.Codegen.Machine;

/// <summary>What is fixed for a family of CPUs.</summary>
/// <param name="BackEnd">LLVM's name for its code generator.</param>
/// <param name="BaselineCpu">The CPU that every machine of the family can stand in for.</param>
/// <param name="BaselineFeatures">What the runtime is built to need on top of that CPU.</param>
internal sealed record Architecture(string BackEnd, string BaselineCpu, string BaselineFeatures, string Abi, int PointerBits)
{
    public static readonly Architecture X86 = new("X86", "x86-64", "", "", 64);
    public static readonly Architecture AArch64 = new("AArch64", "generic", "+neon", "", 64);
    public static readonly Architecture RiscV = new("RISCV", "generic-rv64", "+m,+a,+f,+d,+c,+zicsr,+zifencei", "lp64d", 64);
    public static readonly Architecture WebAssembly = new("WebAssembly", "generic", "+simd128", "", 32);

    public static Architecture Of(string triple) => triple.Split('-')[0] switch
    {
        "x86_64" or "amd64" => X86,
        "aarch64" or "arm64" => AArch64,
        "riscv64" => RiscV,
        "wasm32" => WebAssembly,
        _ => throw new TargetException($"unknown target '{triple}'; `lame-llvm targets` lists the known ones"),
    };
}

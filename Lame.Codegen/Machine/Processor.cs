using Lame.Codegen.Llvm;

namespace Lame.Codegen.Machine;

/// <summary>The CPU that code is built for.</summary>
/// <param name="Features">In LLVM's form: "+avx2,-avx512f". On x86 it names even those that the name implies.</param>
internal sealed record Processor(string Name, string Features)
{
    // A CPU has many more, for cryptography and for the kernel, whose absence is no reason to refuse to run.
    private static readonly string[] FeaturesThatCodeMayUse =
    [
        "sse3", "ssse3", "sse4.1", "sse4.2", "sse4a", "popcnt", "lzcnt", "bmi", "bmi2", "tbm", "movbe", "avx", "avx2", "fma",
        "fma4", "xop", "gfni", "avx512f", "avx512dq", "avx512cd", "avx512bw", "avx512vl", "avx512ifma", "avx512vbmi",
        "avx512vbmi2", "avx512vpopcntdq", "avx10.1", "egpr", "sve", "sve2",
    ];

    private readonly string[] features = Features.Split(',');

    /// <summary>What a program checks for before it starts, with commas.</summary>
    public string RequiredFeatures => string.Join(',', FeaturesThatCodeMayUse.Where(Has));

    public bool Has(string feature) => features.Contains("+" + feature);

    public static Processor Baseline(Architecture architecture) => new(architecture.BaselineCpu, architecture.BaselineFeatures);

    public static Processor Choose(Architecture architecture, CodegenOptions options) =>
        (options.Cpu ?? (options.Triple is null ? "native" : architecture.BaselineCpu)) switch
        {
            "native" => Host(architecture),
            var name when name == architecture.BaselineCpu || name == "generic" => Baseline(architecture),
            var name => Named(architecture, name),
        };

    private static Processor Host(Architecture architecture) =>
        architecture == Architecture.Of(LLVMTargetRef.DefaultTriple)
            ? new(LLVMTargetRef.HostCpuName, Join(architecture.BaselineFeatures, LLVMTargetRef.HostCpuFeatures))
            : throw new TargetException("--cpu native means this machine's CPU, which cannot run code for that target");

    private static Processor Named(Architecture architecture, string name)
    {
        var known = CpuCatalogue.Names(architecture);
        if (!known.Contains(name))
            throw new TargetException($"unknown CPU '{name}' for this target; the known ones are {string.Join(", ", known)}");
        return new(name, architecture == Architecture.X86 ? CpuCatalogue.X86Features(name) : architecture.BaselineFeatures);
    }

    private static string Join(string first, string second) => $"{first},{second}".Trim(',');
}

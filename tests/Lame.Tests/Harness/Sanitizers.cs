namespace Lame.Tests.Harness;

public static class Sanitizers
{
    /// <summary>The environment of a sanitized program. A report ends it with 99, as 1 would pass for a run-time error.</summary>
    /// <param name="detectsLeaks">False for a program that stops early, and so leaves its memory to the system.</param>
    public static Dictionary<string, string?> Options(bool detectsLeaks) => new()
    {
        ["ASAN_OPTIONS"] = $"exitcode=99:allocator_may_return_null=1:detect_leaks={(detectsLeaks ? 1 : 0)}",
        ["UBSAN_OPTIONS"] = "exitcode=99:halt_on_error=1",
    };
}

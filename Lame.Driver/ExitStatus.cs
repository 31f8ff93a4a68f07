namespace Lame.Driver;

internal static class ExitStatus
{
    public const int Success = 0;
    public const int ProgramError = 1;
    public const int UsageError = 2;

    /// <summary>A tool is missing or has failed, or the compiler has a bug.</summary>
    public const int ToolFailure = 3;
}

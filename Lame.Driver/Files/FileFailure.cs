using System.Runtime.InteropServices;

namespace Lame.Driver.Files;

/// <summary>Says briefly why a file could not be used. .NET's own messages name absolute and temporary paths.</summary>
internal static class FileFailure
{
    // .NET reports a write past `ulimit -f` as an argument out of range.
    public static bool Is(Exception exception) =>
        exception is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;

    public static string Reason(Exception exception) => exception switch
    {
        FileNotFoundException => "no such file",
        DirectoryNotFoundException => "no such folder",
        PathTooLongException => "the name is too long",
        UnauthorizedAccessException => "permission denied",
        ArgumentOutOfRangeException => "the file is too large",
        IOException { HResult: > 0 and var errorNumber } => Marshal.GetPInvokeErrorMessage(errorNumber).ToLowerInvariant(),
        _ => exception.Message,
    };
}

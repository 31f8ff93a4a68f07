namespace Lame.Driver;

/// <summary>A failure that ends the command with one line and a status.</summary>
internal sealed class DriverException(int status, string message) : Exception(message)
{
    public int Status { get; } = status;

    public static DriverException Usage(string message) => new(ExitStatus.UsageError, message);

    public static DriverException Tool(string message) => new(ExitStatus.ToolFailure, message);

    public static DriverException Missing(string piece, string remedy) => Tool($"{piece} is missing; {remedy}");

    public static DriverException MissingPackage(string piece, string packages) => Missing(piece, InstallAdvice(packages));

    public static string InstallAdvice(string packages) => $"install it with `sudo apt-get install {packages}`";
}

using Lame.Frontend.Diagnostics;

namespace Lame.Driver.Platform;

/// <summary>Standard output and error, in UTF-8 whatever the locale.</summary>
internal static class Terminal
{
    public static TextWriter Output => field ??= new StreamWriter(StandardStream.Output) { AutoFlush = true };

    public static TextWriter Error => field ??= new StreamWriter(StandardStream.Error) { AutoFlush = true };

    public static bool IsOutputInteractive => Libc.IsTerminal(1);

    private static bool ErrorsUseColor =>
        Libc.IsTerminal(2)
        && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
        && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public static void ReportError(string message) =>
        Report($"lame-llvm: {(ErrorsUseColor ? "\e[1;31merror\e[0m" : "error")}: {message}\n");

    public static void Report(ImmutableArray<Diagnostic> diagnostics)
    {
        if (!diagnostics.IsEmpty)
            Report(new DiagnosticRenderer { UsesColor = ErrorsUseColor }.Render(diagnostics));
    }

    private static void Report(string text)
    {
        try
        {
            Error.Write(text);
        }
        catch (IOException)
        {
            // Standard error is closed or full, so there is nowhere left to say so. The status still tells.
        }
    }
}

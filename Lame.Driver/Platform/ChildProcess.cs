using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Lame.Driver.Platform;

/// <summary>Starts other programs, always with an argument list and never through a shell.</summary>
internal static class ChildProcess
{
    private static readonly TimeSpan GracePeriod = TimeSpan.FromSeconds(2);

    /// <summary>Runs a program on the compiler's own streams. A death by signal n gives the status 128 + n.</summary>
    public static int RunAttached(IReadOnlyList<string> command)
    {
        using Guarded<Process> child = Start(new ProcessStartInfo(command[0], command.Skip(1)));
        child.Value.WaitForExit();
        return child.Value.ExitCode;
    }

    /// <summary>Runs a tool that is expected to succeed, and shows its complaint only if it does not.</summary>
    public static void RunTool(IReadOnlyList<string> command, string folder)
    {
        using Guarded<Process> child = Start(
            new ProcessStartInfo(command[0], command.Skip(1)) { WorkingDirectory = folder, RedirectStandardError = true });
        string complaint = child.Value.StandardError.ReadToEnd();
        child.Value.WaitForExit();
        if (child.Value.ExitCode == 0)
            return;

        string[] lines = complaint.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        string cause = lines.FirstOrDefault(line => !line.Contains("warning:")) ?? $"status {child.Value.ExitCode}";
        throw DriverException.Tool($"{Path.GetFileName(command[0])} failed: {cause}");
    }

    private static Guarded<Process> Start(ProcessStartInfo start)
    {
        try
        {
            return Interruption.Guard(() => Process.Start(start)!, Stop);
        }
        catch (Win32Exception failure)
        {
            string reason = Marshal.GetPInvokeErrorMessage(failure.NativeErrorCode).ToLowerInvariant();
            throw DriverException.Tool($"cannot start {start.FileName}: {reason}");
        }
    }

    private static void Stop(Process child, int signal)
    {
        if (signal == 0)
        {
            child.Dispose();
            return;
        }

        // A terminal signals the child too, but `kill` reaches only the compiler.
        if (!child.HasExited && Libc.SendSignal(child.Id, signal) == 0 && !child.WaitForExit(GracePeriod))
            child.Kill();
    }
}

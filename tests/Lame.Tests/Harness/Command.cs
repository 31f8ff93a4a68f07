using System.Diagnostics;
using System.Text;

namespace Lame.Tests.Harness;

/// <summary>How a process ended. One that a signal ended has the status 128 plus the signal's number.</summary>
public sealed record Outcome(int Status, string Output, string Errors)
{
    public override string ToString() => $"status {Status}\n--- standard output\n{Output}\n--- standard error\n{Errors}";
}

/// <summary>A process to run to its end.</summary>
public sealed record Command(string Program, params IEnumerable<string> Arguments)
{
    public string Input { get; init; } = "";

    /// <summary>Changes to the environment. A null value unsets the variable.</summary>
    public Dictionary<string, string?> Environment { get; init; } = [];

    /// <summary>Only a guard against hangs, so far above what any test needs.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromMinutes(2);

    /// <exception cref="TimeoutException">It did not end in time, and was killed.</exception>
    public Outcome RunIn(string folder)
    {
        ProcessStartInfo start = new(Program, Arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach ((string name, string? value) in Environment)
            start.Environment[name] = value;

        using Process process = Process.Start(start)!;
        Task<string> output = ReadAll(process.StandardOutput.BaseStream);
        Task<string> errors = ReadAll(process.StandardError.BaseStream);
        Task input = Feed(process.StandardInput.BaseStream);
        if (process.WaitForExit(Timeout) && Task.WaitAll([output, errors, input], Timeout))
            return new Outcome(process.ExitCode, output.Result, errors.Result);

        process.Kill(entireProcessTree: true);
        throw new TimeoutException($"{Program} {string.Join(' ', Arguments)} did not end within {Timeout.TotalSeconds} s.");
    }

    // A StreamReader would hide a byte-order mark.
    private static async Task<string> ReadAll(Stream stream)
    {
        using MemoryStream bytes = new();
        await stream.CopyToAsync(bytes).ConfigureAwait(false);
        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    private async Task Feed(Stream stream)
    {
        try
        {
            using (stream)
                await stream.WriteAsync(Encoding.UTF8.GetBytes(Input)).ConfigureAwait(false);
        }
        catch (IOException)
        {
            // A program need not read all of its input.
        }
    }
}

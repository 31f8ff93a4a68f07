using Lame.Driver.Files;
using Lame.Driver.Platform;

namespace Lame.Driver.Linking;

internal static class Linker
{
    /// <summary>Carries out a job in <paramref name="folder"/>, and gives the path of what it made there.</summary>
    public static string Link(LinkJob job, ReadOnlyMemory<byte> objectFile, TemporaryFolder folder)
    {
        string[][] commands = job.Plan();
        folder.Write(LinkJob.Input, objectFile);
        foreach (string[] command in commands)
            ChildProcess.RunTool(command, folder.Path);
        return folder.PathOf(job.Output);
    }
}

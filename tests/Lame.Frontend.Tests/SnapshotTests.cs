using static Lame.Frontend.Tests.Checking;

namespace Lame.Frontend.Tests;

/// <summary>
/// Each program in Snapshots/ has its rendered diagnostics beside it, in a file whose name adds <c>.txt</c>.
/// With <c>LAME_UPDATE_SNAPSHOTS=1</c> the test writes that file.
/// </summary>
public sealed class SnapshotTests
{
    private const string Folder = "tests/Lame.Frontend.Tests/Snapshots";

    private static IEnumerable<string> Programs =>
        Repository.FilesUnder(Folder).Where(path => Path.GetExtension(path) != ".txt").Select(path => Path.GetFileName(path));

    [TestCaseSource(nameof(Programs))]
    public void DiagnosticsAreAsRecorded(string name)
    {
        string path = Repository.PathOf($"{Folder}/{name}");
        string rendered = Check(File.ReadAllText(path), name).Rendered();
        if (Environment.GetEnvironmentVariable("LAME_UPDATE_SNAPSHOTS") == "1")
            File.WriteAllText(path + ".txt", rendered);

        Assert.That(rendered, Is.Not.Empty.And.EqualTo(File.ReadAllText(path + ".txt")));
    }
}

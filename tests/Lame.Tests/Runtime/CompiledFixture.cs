namespace Lame.Tests.Runtime;

/// <summary>Tests that share one compiled program.</summary>
public abstract class CompiledFixture
{
    private Workspace? _workspace;

    protected abstract string Source { get; }

    protected string Program { get; private set; } = "";

    [OneTimeSetUp]
    public void Compile()
    {
        _workspace = new Workspace();
        Program = _workspace.Build(Source);
    }

    [OneTimeTearDown]
    public void Remove() => _workspace?.Dispose();

    /// <summary>Runs a Bash script in a new folder that holds only the program, as <c>./prog</c>.</summary>
    protected Outcome Shell(string script)
    {
        using Workspace workspace = new();
        File.CreateSymbolicLink(workspace.PathOf("prog"), Program);
        return workspace.Run("bash", "-c", script);
    }
}

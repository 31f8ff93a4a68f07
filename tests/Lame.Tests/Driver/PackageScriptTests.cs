namespace Lame.Tests.Driver;

/// <summary>Runs the Makefile's installer of packages on a system that is only a folder of stand-ins.</summary>
public sealed class PackageScriptTests
{
    [Test]
    public void NothingHappensWhereAllIsInstalled() =>
        Assert.That(Require("present", user: 0, "apt-get"), Is.EqualTo(new Outcome(0, "", "")));

    [Test]
    public void OnlyMissingPackagesAreInstalledAndThatIsSaidFirst() => Assert.That(
        Require("one present two", user: 0, "apt-get", "sudo").Succeeded(),
        Does.Match(@"\AInstalling missing packages: one two\napt-get update.*\napt-get install .*=300 one two\n\z"));

    [Test]
    public void AnOrdinaryUserGoesThroughSudo() => Assert.That(
        Require("one", user: 1000, "apt-get", "sudo").Succeeded(),
        Does.Match(@"\nsudo apt-get update.*\nsudo .*install .* one\n"));

    [Test]
    public void WithoutSudoTheCommandIsShown()
    {
        Outcome outcome = Require("one", user: 1000, "apt-get");
        Assert.That((outcome.Status, outcome.Output), Is.EqualTo((1, "")));
        Assert.That(outcome.Errors, Does.Contain("apt-get install one"));
    }

    [Test]
    public void WithoutAptThePackagesAreNamed() =>
        Assert.That(Require("one two", user: 0).Succeeded(), Does.Contain("no apt").And.EndWith("one two\n"));

    private static Outcome Require(string packages, int user, params string[] tools)
    {
        using Workspace workspace = new();
        workspace.WriteScript("tools/id", $"echo {user}");
        workspace.WriteScript("tools/dpkg-query", "[ \"$3\" = present ] && echo installed");
        foreach (string tool in tools)
            workspace.WriteScript($"tools/{tool}", $"echo {tool} \"$@\"");
        return workspace.Shell($"""
            ln -s "$(command -v grep)" "$(command -v env)" tools
            PATH=$PWD/tools '{Repository.PathOf("scripts/require-packages.sh")}' {packages}
            """);
    }
}

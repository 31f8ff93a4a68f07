namespace Lame.Tests.Driver;

/// <summary>Installs the compiler in each way, and uses it as an ordinary user would. It needs <c>make package</c>.</summary>
[Category("Install")]
public sealed class InstallTests
{
    private const string Nobody = "65534";

    private static string Package(string pattern) => Directory.GetFiles(Repository.PathOf("build/packages"), pattern).Single();

    [Test]
    public void TheTarballWorksWhereverItIsUnpacked()
    {
        using Workspace workspace = new();
        workspace.Shell($"mkdir 'a place' && tar -xf '{Package("*.tar.gz")}' -C 'a place' --strip-components=1").Succeeded();
        AssertUsable(workspace, "a place");
    }

    [Test]
    public void TheDebianPackageWorks()
    {
        using Workspace workspace = new();
        workspace.Run("dpkg-deb", "--extract", Package("*.deb"), "root").Succeeded();
        AssertUsable(workspace, "root/usr");
    }

    [Test]
    public void TheDebianPackageAsksForWhatTheCompilerNeeds()
    {
        using Workspace workspace = new();
        Assert.That(
            workspace.Run("dpkg-deb", "--field", Package("*.deb"), "Depends").Succeeded(),
            Does.Contain("libllvm22").And.Contain("libc6-dev").And.Contain("binutils").And.Contain("libopenblas0"));
        Assert.That(
            workspace.Run("apt-get", "install", "--simulate", "--reinstall", Package("*.deb")).Succeeded(),
            Does.Contain("Inst lame-llvm"));
    }

    /// <summary>It builds everything again, and so takes a minute or two.</summary>
    [Test]
    [Category("Clone")]
    public void ACloneInstallsAndIsThenNotNeeded()
    {
        using Workspace workspace = new();
        workspace.Run("git", "clone", "--quiet", new Uri(Repository.Root).AbsoluteUri, "checkout").Succeeded();
        Command install = new("make", "-C", "checkout", "install", $"PREFIX={workspace.PathOf("a prefix")}");
        workspace.Run(install with { Timeout = TimeSpan.FromMinutes(20) }).Succeeded();
        Directory.Delete(workspace.PathOf("checkout"), recursive: true);
        AssertUsable(workspace, "a prefix");
    }

    private static void AssertUsable(Workspace workspace, string prefix)
    {
        workspace.Write("home/prog.lame", DriverWorkspace.LargeProduct + DriverWorkspace.SingularValue);
        workspace.Shell("chmod 755 . && chmod 777 home").Succeeded();
        string[] asUser =
            Environment.IsPrivilegedProcess ? ["setpriv", "--reuid", Nobody, "--regid", Nobody, "--clear-groups"] : [];
        Outcome outcome = workspace.Run(
            "env",
            [
                "--ignore-environment", "--chdir=home", $"PATH={workspace.PathOf(prefix)}/bin:/usr/bin:/bin", .. asUser,
                "sh", "-c", "test $(id -u) != 0 && lame-llvm prog.lame && ./prog && lame-llvm doctor",
            ]);
        Assert.That(outcome.Succeeded(), Does.StartWith("9000\n50\n").And.Contain(workspace.PathOf($"{prefix}/lib/lame-llvm")));
        Assert.That(workspace.Entries($"{prefix}/share/man/man1"), Has.One.StartsWith("lame-llvm.1"));
        Assert.That(workspace.Entries($"{prefix}/share/bash-completion/completions"), Is.EqualTo(["lame-llvm"]));
    }
}

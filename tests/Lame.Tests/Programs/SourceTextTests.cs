using System.Text;

namespace Lame.Tests.Programs;

/// <summary>The encodings and line ends that a program test, being UTF-8 with LF, cannot hold.</summary>
public sealed class SourceTextTests
{
    [TestCase("utf-8", true, "\r\n")]
    [TestCase("utf-8", false, "\r")]
    [TestCase("utf-16", true, "\r\n")]
    [TestCase("utf-16BE", true, "\n")]
    [TestCase("windows-1252", false, "\r\n")]
    public void ProgramReadsAlike(string encodingName, bool hasMark, string lineEnd)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(encodingName) ?? Encoding.GetEncoding(encodingName);
        string source = string.Join(lineEnd, "// “déjà vu”", "print\u00A0\"5 € für\";", "error(\"stop\");");
        using Workspace workspace = new();
        workspace.Write("prog.lame", [.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(source)]);

        Assert.That(
            workspace.Compiler("run", "prog.lame"),
            Is.EqualTo(new Outcome(1, "5 € für", "prog.lame:3:1: runtime error: stop\n")));
    }
}

using Lame.Frontend.Diagnostics;
using Lame.Frontend.Languages;
using Lame.Frontend.Text;

namespace Lame.Frontend.Tests;

/// <summary>Runs the front end on text in memory.</summary>
internal static class Checking
{
    /// <param name="path">Its extension picks the language.</param>
    public static CheckResult Check(string text, string path = "prog.lame", Dictionary<string, string>? imports = null) =>
        LargeStack.Run(() => CheckHere(text, path, imports));

    /// <summary>As <see cref="Check"/>, on the caller's own stack.</summary>
    public static CheckResult CheckHere(string text, string path, Dictionary<string, string>? imports = null) =>
        FrontEnd.Check(new SourceFile(path, text), SourceLanguage.FromPath(path)!, new MemoryImportLoader(imports ?? []));

    public static string Rendered(this CheckResult result) => new DiagnosticRenderer().Render(result.Diagnostics);

    public static string[] Codes(this CheckResult result) => [.. result.Diagnostics.Select(diagnostic => diagnostic.Code)];

    public static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}

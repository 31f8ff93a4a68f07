using System.Text.RegularExpressions;

namespace Lame.Tests.Programs;

/// <summary>Turns the fenced blocks of the README and of docs/ into cases.</summary>
public static partial class DocumentedPrograms
{
    public static IEnumerable<ProgramCase> All() =>
        Repository.FilesUnder("docs").Where(path => Path.GetExtension(path) == ".md").Prepend("README.md")
            .SelectMany(path => Parse(path, File.ReadAllText(Repository.PathOf(path))));

    public static IEnumerable<ProgramCase> Parse(string path, string markdown)
    {
        MatchCollection blocks = Fence().Matches(markdown);
        foreach ((int index, Match block) in blocks.Index())
        {
            string[] tags = block.Groups["tags"].Value.Split(' ');
            if (!CaseParser.Extensions.TryGetValue(tags[0], out string? extension))
                continue;

            Match? next = blocks.ElementAtOrDefault(index + 1);
            string? output = next?.Groups["tags"].Value == "output" ? BodyOf(next) : null;
            Match shownName = FileName().Match(output ?? "");
            ProgramCase program = CaseParser.Parse(
                $"{path}:{markdown.AsSpan(0, block.Index).Count('\n') + 1}",
                shownName.Success ? shownName.Value : "prog" + extension,
                BodyOf(block)).Single();
            yield return program with
            {
                Directives = [.. program.Directives, .. tags is [_, "error"] ? Refusal(output) : Printing(output)],
                Companions = "examples",
                IsDocumentation = true,
            };
        }
    }

    private static IEnumerable<Directive> Printing(string? output) =>
        output is null ? [] : [new Directive("near", output.TrimEnd('\n'))];

    private static IEnumerable<Directive> Refusal(string? output) =>
        output is null
            ? [new Directive("error", "")]
            : Enumerable.Repeat(new Directive("error", ""), Math.Max(1, output.AsSpan().Count(": error[")))
                .Append(new Directive("stderr", output.TrimEnd('\n')));

    private static string BodyOf(Match block) =>
        Regex.Replace(block.Groups["body"].Value, "^" + block.Groups["indent"].Value, "", RegexOptions.Multiline);

    [GeneratedRegex(@"^(?<indent> *)```(?<tags>.*)\n(?<body>(.*\n)*?) *```$", RegexOptions.Multiline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"^[\w-]+\.\w+(?=:\d+:\d+: )")]
    private static partial Regex FileName();
}

using System.CommandLine;
using Lame.Driver.Building;
using Lame.Driver.Files;
using Lame.Frontend.Languages;

namespace Lame.Driver.Commands;

/// <summary>The part of a command line that names the program.</summary>
internal sealed class SourceArguments
{
    private readonly Argument<string> file = new("file")
    {
        Description = "The program, or - for standard input",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<SourceLanguage> language = ValueOptions.OneOf(
        "--language", "The language, where the file's extension does not tell it",
        [.. SourceLanguage.All.Select(known => (known.Name, known))]);

    public SourceArguments(Command command)
    {
        command.Add(file);
        command.Add(language);
    }

    public string Path(ParseResult parsed) =>
        parsed.GetValue(file) ?? throw DriverException.Usage("no source file was given; `lame-llvm --help` shows how");

    public Compiler Open(ParseResult parsed, SourceReader reader)
    {
        string path = Path(parsed);
        SourceLanguage chosen = parsed.GetValue(language) ?? SourceLanguage.FromPath(path) ?? SourceLanguage.Lame;
        return new Compiler(reader.ReadProgram(path), chosen, reader);
    }
}

using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using Lame.Driver.Building;
using Lame.Driver.Platform;

namespace Lame.Driver.Commands;

/// <summary>Parses the command line and runs the command that it names.</summary>
internal static class CommandLine
{
    public static int Run(string[] arguments)
    {
        if (arguments is not ([] or ["check" or "targets" or "--help" or "--version" or ['[', ..], ..]))
            Compiler.LoadLlvmInBackground();

        CompileCommand root = [new RunCommand(), new CheckCommand(), new DoctorCommand(), new TargetsCommand()];
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);

        // Without response files, @prog.lame is a file's name like any other.
        ParseResult parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is not { ClearsParseErrors: true } && FindMistake(parsed) is { } mistake)
            throw DriverException.Usage(mistake);

        return parsed.Invoke(new InvocationConfiguration
        {
            Output = Terminal.Output,
            Error = Terminal.Error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        });
    }

    private static string? FindMistake(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string advice = $"`lame-llvm {(command is RootCommand ? "" : command.Name + " ")}--help` shows the usage";
        if (FindUnknownOption(parsed) is { } unknown)
            return $"unknown option `{unknown}`; {SuggestOption(command, unknown) ?? advice}";
        if (command is not RootCommand && parsed.Tokens[0].Type != TokenType.Command)
            return $"the command `{command.Name}` must come first, before `{parsed.Tokens[0].Value}`";
        if (command is RootCommand && parsed.Tokens is [{ Type: TokenType.Argument, Value: var word }, ..] && IsBareWord(word))
            return $"`{word}` is neither a file nor a command; {advice}";
        if (parsed.UnmatchedTokens is [var extra, ..])
            return $"unexpected argument `{extra}`; {advice}";
        return parsed.Errors is [var error, ..] ? error.Message : null;
    }

    private static bool IsBareWord(string word) => word is not "" && word.All(char.IsAsciiLetter) && !Path.Exists(word);

    /// <summary>The parser takes a word that it does not know for an argument, even if it starts with a dash.</summary>
    private static string? FindUnknownOption(ParseResult parsed)
    {
        HashSet<Token> optionValues = new(
            parsed.CommandResult.Children.OfType<OptionResult>().SelectMany(option => option.Tokens),
            ReferenceEqualityComparer.Instance);
        return parsed.Tokens
            .TakeWhile(token => token.Type != TokenType.DoubleDash)
            .FirstOrDefault(token => token is { Type: TokenType.Argument, Value: ['-', _, ..] } && !optionValues.Contains(token))
            ?.Value;
    }

    private static string? SuggestOption(Command command, string unknown) =>
        command.Options
            .Where(option => option.Name.StartsWith("--" + unknown.TrimStart('-'), StringComparison.OrdinalIgnoreCase))
            .Select(option => $"did you mean `{option.Name}`?")
            .FirstOrDefault();
}

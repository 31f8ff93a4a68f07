using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Lame.Driver.Commands;

/// <summary>The usual help, and then some command lines to start from.</summary>
internal sealed class HelpWithExamples(HelpAction usual) : SynchronousCommandLineAction
{
    private const string Examples = """
        Examples:
          lame-llvm prog.lame                        compile to ./prog
          lame-llvm run prog.lame -- data.csv        compile and run, with an argument
          lame-llvm prog.lame --explain              see what the optimiser made of each formula
          lame-llvm prog.lame --emit llvm -o -       read the LLVM IR
          lame-llvm fit.lame --emit shared           make libfit.so and fit.h
          lame-llvm prog.lame --target aarch64-linux-gnu --static

        The status is 0 for success, 1 for an error in the program, 2 for a usage error,
        and 3 for a missing tool or a bug in the compiler.
        """;

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        // A command's usage line would otherwise show the file of a plain compile before the command's name.
        bool isRoot = parseResult.CommandResult.Command is RootCommand;
        parseResult.RootCommandResult.Command.Arguments.Single().Hidden = !isRoot;

        int status = usual.Invoke(parseResult);
        if (isRoot)
            parseResult.InvocationConfiguration.Output.WriteLine(Examples);
        return status;
    }
}

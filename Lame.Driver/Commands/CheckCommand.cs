using System.CommandLine;
using Lame.Driver.Files;

namespace Lame.Driver.Commands;

/// <summary><c>lame-llvm check prog.lame</c></summary>
internal sealed class CheckCommand : Command
{
    public CheckCommand()
        : base("check", "Report a program's errors and warnings, and write nothing")
    {
        SourceArguments source = new(this);
        SetAction(parsed => source.Open(parsed, new SourceReader()).Check() ? ExitStatus.Success : ExitStatus.ProgramError);
    }
}

using System.CommandLine;

namespace Lame.Driver.Commands;

internal sealed class DoctorCommand() : Command("doctor", "Check LLVM, the linker, OpenBLAS and the targets");

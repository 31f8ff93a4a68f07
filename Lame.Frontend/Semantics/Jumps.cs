using Lame.Frontend.Diagnostics;
using Lame.Frontend.Syntax;
using Lame.Frontend.Typed;

namespace Lame.Frontend.Semantics;

internal static class Jumps
{
    public static Statement Check(JumpSyntax syntax, bool isInLoop, DiagnosticBag diagnostics)
    {
        if (!isInLoop)
            diagnostics.Add(FunctionErrors.JumpOutsideLoop(syntax.Span, syntax.Word.Text));
        return syntax.Word.Is("break") ? new Break(syntax.Span) : new Continue(syntax.Span);
    }
}

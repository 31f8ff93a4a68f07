using Lame.Frontend.Languages.CFamily;
using Lame.Frontend.Semantics;
using Lame.Frontend.Syntax;
using Lame.Frontend.Text;
using Lame.Frontend.Typed;

namespace Lame.Frontend.Languages.MatrixMania;

/// <summary>The first assignment to a name declares it, with the type of the value.</summary>
internal sealed class ManualEditionChecker(CProgram program, CInstance? instance) : ManiaChecker(program, instance)
{
    protected override int Origin => 1;

    /// <summary>The start of a <c>for</c> is an assignment like any other, in the block around the loop.</summary>
    protected override Statement InLoop(Func<Statement> check) => check();

    /// <summary>A float is a valid index where it is whole, as in LAME.</summary>
    protected override Expression CheckPosition(ExpressionSyntax syntax) => CheckNumber(syntax).Value;

    protected override string? ConversionHint(CType from, CType to) => "a variable keeps the type of its first value";

    protected override string? HintFor(string unknownName) => base.HintFor(unknownName) ?? "assign it a value first";

    protected override Operand CheckAssignment(CAssignmentSyntax syntax)
    {
        if (syntax.Target.WithoutParentheses() is not NameSyntax { Name: not "none" and var name, Span: var span }
            || Variables.Find(name) is not null)
        {
            return base.CheckAssignment(syntax);
        }

        // The value may itself assign to the name.
        Operand value = Check(syntax.Value);
        Declared<CVariable> declared = Variables.Find(name) ?? DeclareFor(value, name, span);
        CPlace place = new(new VariableTarget(declared.Variable, span), declared.Type.Type, []) { Whole = declared };
        return Store(place, value, syntax.Value.Span, syntax.Span);
    }

    protected override Statement CheckPrint(CallSyntax syntax)
    {
        ((Expression value, CType type), SourceSpan span) = (Check(syntax.Arguments[0]), syntax.Span);
        if (type.Stored != DataType.Matrix)
            return type == CType.Float ? PrintFloat(value, span) : Build.PrintLine(value, span);

        List<Statement> statements = [];
        Expression matrix = CElements.Pin(value, statements);
        ElementStyle style = type.Number.IsWhole ? ElementStyle.AsInLame : ElementStyle.General;
        statements.Add(new If(
            CElements.Is(Build.Rows(matrix, span), Relation.Equal, 0),
            new Print(new StringLiteral("none\n", span), span), CPrinting.Rows(matrix, style, isBracketed: false, span), span));
        return Build.Group(statements, span);
    }

    private Declared<CVariable> DeclareFor(Operand value, string name, SourceSpan span)
    {
        CVariable held = value.Type == CType.None ? Await(name, span, CType.None) : new(value.Type) { IsInferred = true };
        if (!Program.GlobalSpans.ContainsKey(name))
            return Declare(name, span, held);

        // A global is one throughout the file, even where a block or a function is the first to assign it.
        Declared<CVariable> global = new(new Variable(name, held.Type.Stored, span) { IsGlobal = true }, held);
        Program.Globals.Declare(name, global);
        return global;
    }
}

using Lame.Frontend.Languages.CFamily;
using Lame.Frontend.Semantics;
using Lame.Frontend.Syntax;
using Lame.Frontend.Text;
using Lame.Frontend.Typed;

namespace Lame.Frontend.Languages.MatrixMania;

internal sealed class ManiaProgram(Compilation compilation, Inference inference, Edition edition)
    : CProgram(compilation, inference)
{
    protected override string[] MainForms => edition == Edition.Final ? ["def int main()"] : ["def main()"];

    protected override bool PassesMatricesByReference => true;

    public static TypedProgram? Check(SourceFile file, Compilation compilation)
    {
        List<Token> tokens = new ManiaPreprocessor(compilation).Run(file);
        Edition edition = ManiaParser.EditionOf(tokens);
        ImmutableArray<StatementSyntax> items =
            new ManiaParser(new TokenCursor(tokens, compilation.Diagnostics), edition).ParseFile();
        return compilation.Diagnostics.IsStructureBroken
            ? null
            : Inference.Run(
                file, compilation, (pass, inference) => new ManiaProgram(pass, inference, edition).Check(file, items));
    }

    protected override CChecker CheckerFor(CInstance? instance) =>
        edition == Edition.Final ? new FinalEditionChecker(this, instance) : new ManualEditionChecker(this, instance);

    protected override ImmutableArray<Operand>? ArgumentsOfMain(CFunctionSyntax main) =>
        main.Parameters.IsEmpty && main.Result != CType.Float ? [] : null;

    protected override void Collect(StatementSyntax item)
    {
        if (edition == Edition.Final && item is CFunctionSyntax { Name: var name }
            && ManiaChecker.TypedBuiltins.Contains(name.Text))
        {
            Diagnostics.Add(ManiaErrors.BuiltinRedefined(name));
            return;
        }

        base.Collect(item);
        var assignment = (item as ExpressionStatementSyntax)?.Expression as CAssignmentSyntax;
        if (edition == Edition.Manual && assignment?.Target is NameSyntax global)
            GlobalSpans.TryAdd(global.Name, global.Span);
    }
}

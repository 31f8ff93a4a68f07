using Lame.Frontend.Languages.CFamily;
using Lame.Frontend.Semantics;
using Lame.Frontend.Syntax;
using Lame.Frontend.Text;
using Lame.Frontend.Typed;

namespace Lame.Frontend.Languages.Matrx;

internal sealed class MatrxProgram(Compilation compilation, Inference inference) : CProgram(compilation, inference)
{
    /// <summary>For each matrix declared with sizes, the check that follows each assignment to it.</summary>
    public Dictionary<Variable, Func<SourceSpan, Statement>> ShapeChecks { get; } = [];

    /// <summary>The variables declared with no value, whose declaration may be repeated with one.</summary>
    public HashSet<Variable> Tentative { get; } = [];

    public List<CFunctionSyntax> Prototypes { get; } = [];

    protected override string[] MainForms => ["int main()", "int main(int argc, matrix argv)"];

    protected override bool PassesMatricesByReference => false;

    public static TypedProgram? Check(SourceFile file, Compilation compilation)
    {
        ImmutableArray<StatementSyntax> items = MatrxParser.Parse(file, compilation.Diagnostics);
        return compilation.Diagnostics.IsStructureBroken ? null : Inference.Run(file, compilation, (pass, inference) =>
        {
            MatrxProgram program = new(pass, inference);
            TypedProgram? result = program.Check(file, items);
            program.CheckPrototypes();
            return result;
        });
    }

    public override string NameOf(CType type) =>
        type == MatrxText.Type ? "string" : type.Element is { } element ? $"matrix of {NameOf(element)}" : type.Name;

    protected override CChecker CheckerFor(CInstance? instance) => new MatrxChecker(this, instance);

    protected override ImmutableArray<Operand>? ArgumentsOfMain(CFunctionSyntax main)
    {
        if (main.Result != CType.Int)
            return null;
        if (main.Parameters is not [var count, var words] || count.Type != CType.Int || words.Type != CType.AnyMatrix)
            return main.Parameters.IsEmpty ? [] : null;
        Operand arguments = MatrxText.CommandLine(main.Span);
        return [new(CElements.Columns(arguments.Value, main.Span), CType.Int), arguments];
    }

    protected override void Collect(StatementSyntax item)
    {
        base.Collect(item);
        if (item is CFunctionSyntax { Body: null } prototype)
            Prototypes.Add(prototype);
    }

    private void CheckPrototypes()
    {
        foreach (CFunctionSyntax prototype in Prototypes)
        {
            string name = prototype.Name.Text;
            if (Definitions.TryGetValue(name, out CFunctionSyntax? definition)
                && !TypesOf(prototype).SequenceEqual(TypesOf(definition)))
                Diagnostics.Add(MatrxErrors.PrototypeDiffers(prototype.Span, name, definition.Span));
        }

        static IEnumerable<CType?> TypesOf(CFunctionSyntax function) =>
            function.Parameters.Select(parameter => parameter.Type).Append(function.Result);
    }
}

using Lame.Codegen.Lowering;
using Lame.Frontend.Text;
using Lame.Frontend.Typed;

namespace Lame.Codegen.Emit.Debug;

/// <summary>
/// What a debugger must know of a function's variables, and the IR has forgotten. A variable is visible in its whole function,
/// unless another has its name: then it reaches from its declaration to the end of the statement that holds all its mentions.
/// </summary>
internal sealed class SourceVariables
{
    private readonly Dictionary<Variable, Enclosure?> homes = [];

    public SourceVariables(Function function)
    {
        foreach (var parameter in function.Parameters)
            homes[parameter] = null;
        Visit(function.Body, null);
        Extents =
        [
            .. homes.Keys.GroupBy(variable => variable.Name).Where(namesakes => namesakes.Count() > 1)
                .SelectMany(namesakes => namesakes)
                .Where(variable => !variable.IsGlobal && homes[variable] is not null)
                .Select(variable => variable.Span.To(homes[variable]!.Span))
                .OrderBy(extent => extent.Start),
        ];
    }

    /// <summary>Those of the variables that share a name, in source order.</summary>
    public ImmutableArray<SourceSpan> Extents { get; }

    public bool Has(Variable variable) => homes.ContainsKey(variable);

    public static bool Contains(SourceSpan outer, SourceSpan inner) =>
        outer.File == inner.File && outer.Start <= inner.Start && inner.Start < outer.End;

    private static IEnumerable<Variable> MentionedBy(object node) => node switch
    {
        VariableRead read => [read.Variable],
        VariableTarget target => [target.Variable],
        Unpack unpack => unpack.Variables.OfType<Variable>(),
        RangeLoop loop => [loop.Counter],
        _ => [],
    };

    private void Visit(object node, Enclosure? around)
    {
        if (node is Statement statement and (Block or Loop or RangeLoop))
            around = new Enclosure(statement.Span, around);
        foreach (var variable in MentionedBy(node).Where(variable => !variable.IsTemporary))
            homes[variable] = Widen(Widen(homes.GetValueOrDefault(variable, around), variable.Span), around!.Span);
        foreach (var child in TypedTree.Children(node))
            Visit(child, around);
    }

    private static Enclosure? Widen(Enclosure? home, SourceSpan mention)
    {
        while (home is not null && !Contains(home.Span, mention))
            home = home.Outer;
        return home;
    }

    private sealed record Enclosure(SourceSpan Span, Enclosure? Outer);
}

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
        Visit(function.Body, new Enclosure(function.Span, null));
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

    private static IEnumerable<Variable> MentionedBy(object node) => node switch
    {
        VariableRead read => [read.Variable],
        VariableTarget target => [target.Variable],
        Unpack unpack => unpack.Variables.OfType<Variable>(),
        RangeLoop loop => [loop.Counter],
        _ => [],
    };

    private void Visit(object node, Enclosure outer)
    {
        var inner = node is Statement group and (Block or Loop or RangeLoop) ? new Enclosure(group.Span, outer) : outer;
        foreach (var variable in MentionedBy(node).Where(variable => !variable.IsTemporary))
            homes[variable] = homes.GetValueOrDefault(variable, inner)?.NearestOpen();
        foreach (var child in TypedTree.Children(node))
            Visit(child, inner);

        inner.IsOpen = inner == outer;
        if (((node as Statement)?.Span ?? (node as Expression)?.Span) is { } span)
            outer.Span = outer.Span.To(span).To(inner.Span);
    }

    /// <summary>A block or a loop. Its span grows to cover what has been visited inside it.</summary>
    private sealed class Enclosure(SourceSpan span, Enclosure? outer)
    {
        public SourceSpan Span { get; set; } = span;

        public bool IsOpen { get; set; } = true;

        public Enclosure NearestOpen() => IsOpen ? this : outer!.NearestOpen();
    }
}

using Lame.Codegen.Llvm;

namespace Lame.Codegen.Machine.Splitting;

internal sealed class FlowNode(LLVMBasicBlockRef block)
{
    public LLVMBasicBlockRef Block { get; } = block;

    /// <summary>Its place in <see cref="FlowGraph.Nodes"/>.</summary>
    public int Index { get; set; }

    public List<FlowNode> Predecessors { get; } = [];

    public List<FlowNode> Successors { get; } = [];

    public IEnumerable<FlowNode> BackEdges => Predecessors.Where(source => source.Index >= Index);

    public IEnumerable<FlowNode> ForwardEdges => Predecessors.Where(source => source.Index < Index);

    /// <summary>The loop that this node heads, with the loops inside it; empty if it heads none.</summary>
    public HashSet<FlowNode> FindLoop()
    {
        Stack<FlowNode> pending = new(BackEdges);
        HashSet<FlowNode> loop = pending.Count > 0 ? [this] : [];
        while (pending.TryPop(out var node))
        {
            if (loop.Add(node))
                node.Predecessors.ForEach(pending.Push);
        }

        return loop;
    }
}

/// <summary>A function's control flow. Its loops come from structured code, so each has one way in.</summary>
internal static class FlowGraph
{
    /// <summary>In reverse postorder: only a loop's back edge leads to an earlier node.</summary>
    public static List<FlowNode> Nodes(LLVMValueRef function)
    {
        var entry = new FlowNode(function.FirstBasicBlock);
        Dictionary<LLVMBasicBlockRef, FlowNode> seen = [];
        List<FlowNode> order = [];
        Stack<FlowNode> path = new([entry]);
        while (path.TryPeek(out var node))
        {
            var terminator = node.Block.Terminator;
            if (node.Successors.Count == terminator.SuccessorsCount)
            {
                order.Add(path.Pop());
                continue;
            }

            var block = terminator.GetSuccessor((uint)node.Successors.Count);
            if (!seen.TryGetValue(block, out var next))
                path.Push(seen[block] = next = new FlowNode(block));
            node.Successors.Add(next);
            next.Predecessors.Add(node);
        }

        order.Reverse();
        foreach (var (index, node) in order.Index())
            node.Index = index;
        return order;
    }
}

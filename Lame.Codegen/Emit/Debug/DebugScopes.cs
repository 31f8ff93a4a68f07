using Lame.Codegen.Llvm;
using Lame.Frontend.Text;

namespace Lame.Codegen.Emit.Debug;

/// <summary>The lexical blocks of one function, found by position.</summary>
internal sealed class DebugScopes
{
    private readonly DebugInfo debug;
    private readonly LLVMMetadataRef function;
    private readonly Dictionary<SourceFile, List<Scope>> scopesInFile = [];

    /// <param name="extents">One for each block, in source order.</param>
    public DebugScopes(DebugInfo debug, LLVMMetadataRef function, IEnumerable<SourceSpan> extents)
    {
        (this.debug, this.function) = (debug, function);
        foreach (var extent in extents)
        {
            var (outer, (line, column)) = (Innermost(extent), extent.Position);
            var block = debug.Builder.CreateLexicalBlock(outer.Description, debug.FileOf(extent), line, column);
            scopesInFile[extent.File].Add(new Scope(extent, block, outer));
        }
    }

    public LLVMMetadataRef At(SourceSpan span) => Innermost(span).Description;

    private Scope Innermost(SourceSpan span)
    {
        // Imports and inlining put the code of several files into one function.
        if (!scopesInFile.TryGetValue(span.File, out var scopes))
        {
            var whole = debug.Builder.CreateLexicalBlockFile(function, debug.FileOf(span));
            scopesInFile[span.File] = scopes = [new Scope(new SourceSpan(span.File, -1, int.MaxValue), whole, null)];
        }

        int found = scopes.BinarySearch(new Scope(span, default, null));
        var scope = scopes[found >= 0 ? found : ~found - 1];
        while (span.Start >= scope.Extent.End)
            scope = scope.Outer!;
        return scope;
    }

    private sealed record Scope(SourceSpan Extent, LLVMMetadataRef Description, Scope? Outer) : IComparable<Scope>
    {
        public int CompareTo(Scope? other) => Extent.Start.CompareTo(other!.Extent.Start);
    }
}

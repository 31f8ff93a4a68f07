using Lame.Frontend.Diagnostics;
using Lame.Frontend.Library;

namespace Lame.Frontend.Semantics;

/// <summary>What a language's parser and checker share with the rest of the front end during one run.</summary>
internal sealed record Compilation(DiagnosticBag Diagnostics, ImportTracker Imports)
{
    public LibraryLinker Library { get; } = new();
}

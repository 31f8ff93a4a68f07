using Lame.Frontend.Diagnostics;
using Lame.Frontend.Text;
using Lame.Frontend.Typed;

namespace Lame.Frontend.Languages.Lfla;

/// <summary>One of the program's functions, with what is known of its result.</summary>
internal sealed class LflaFunction(FunctionSyntax syntax)
{
    public FunctionSyntax Syntax { get; } = syntax;

    /// <summary><see cref="LflaType.Error"/> until it is inferred.</summary>
    public LflaType Result { get; set; } = syntax.ReturnsValue ? LflaType.Error : LflaType.Void;

    /// <summary>The expression from which the result's type was inferred.</summary>
    public SourceSpan ResultOrigin { get; set; }

    /// <summary>Whether some path returns no value. A second, boolean result then says whether the first is one.</summary>
    public bool MayGiveNothing { get; set; }

    /// <summary>Null while results are being inferred, since it needs them.</summary>
    public Function? Typed { get; private set; }

    public void Settle()
    {
        ImmutableArray<Variable> parameters =
        [
            .. Syntax.Parameters.Select(named => new Variable(named.Name.Text, named.Type.Representation, named.Name.Span)),
        ];
        ImmutableArray<DataType> results = Result == LflaType.Void ? []
            : MayGiveNothing ? [Result.Representation, DataType.Boolean]
            : [Result.Representation];
        Typed = new Function(Syntax.Name.Text, parameters, results, Syntax.Span);
    }
}

/// <summary>The program's functions. Each can be called from anywhere in the file.</summary>
internal sealed class LflaFunctions
{
    private readonly Dictionary<string, LflaFunction> byName = [];

    public LflaFunctions(IEnumerable<FunctionSyntax> definitions, DiagnosticBag diagnostics)
    {
        All = [.. definitions.Select(definition => new LflaFunction(definition))];
        foreach (LflaFunction function in All)
        {
            string name = function.Syntax.Name.Text;
            if (!byName.TryAdd(name, function))
                diagnostics.Add(NameErrors.FunctionDefinedTwice(function.Syntax.Span, name, byName[name].Syntax.Span));
        }
    }

    /// <summary>In source order.</summary>
    public ImmutableArray<LflaFunction> All { get; }

    public IEnumerable<string> Names => byName.Keys;

    public LflaFunction? Find(string name) => byName.GetValueOrDefault(name);
}

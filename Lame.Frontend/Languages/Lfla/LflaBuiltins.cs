using Lame.Frontend.Library;
using Lame.Frontend.Typed;
using static Lame.Frontend.Languages.Lfla.LflaType;

namespace Lame.Frontend.Languages.Lfla;

internal sealed record LflaBuiltin(
    string Name, ImmutableArray<LflaType> Parameters, LflaType Result, Func<BuiltinCall, Expression> Bind);

/// <summary>The table of LFLA's built-ins. Of two signatures that fit, the first is taken.</summary>
internal static class LflaBuiltins
{
    private static readonly ILookup<string, LflaBuiltin> Table = ((LflaBuiltin[])
    [
        FromLame("sqrt", Var),
        FromLame("ceil", Var),
        FromLame("floor", Var),
        FromLame("rank", Matrix),
        FromLame("trace", Matrix),
        Supported("dim", [Vecspace], Var, "dimension_of_space"),
        Supported("dim", [Inspace], Var, "dimension_of_inspace"),
        Supported("dim", [Affspace], Var, "dimension_of_affspace"),
        .. Declarable.Select(item => item.Array).Prepend(Vector).Select(type =>
            new LflaBuiltin("dim", [type], Var, call => LflaLibrary.LengthOf(call.Arguments[0]))),
        Supported("size", [Matrix], Var.Array),
        Supported("basis", [Vecspace], Vector.Array),
        Supported("eigenValue", [Matrix], Var.Array),
        Supported("image", [Matrix], Vecspace),
        Supported("orthoBasis", [Inspace], Vector.Array),
        Supported("solve", [Matrix, Vector], Solution),
        Supported("inspace", [Vector.Array, Matrix], Inspace),
        Supported("affspace", [Vector, Vecspace], Affspace),
        Supported("L", [Vector.Array], Vecspace),
    ]).ToLookup(builtin => builtin.Name);

    public static IEnumerable<string> Names => Table.Select(group => group.Key);

    /// <summary><c>L</c> also takes any number of vectors.</summary>
    public static IEnumerable<LflaBuiltin> Find(string name, int argumentCount) => name != "L" ? Table[name] :
    [
        new(name, [.. Enumerable.Repeat(Vector, argumentCount)], Vecspace, call => call.Linker.CallSupport(
            LflaLibrary.File, name, call.Span, new ArrayLiteral(DataType.Matrix, call.Arguments, call.Span))),
        .. Table[name],
    ];

    private static LflaBuiltin FromLame(string name, LflaType parameter) =>
        new(name, [parameter], Var, call => call.Linker.Call(name, call.Span, call.Arguments));

    private static LflaBuiltin Supported(
        string name, ImmutableArray<LflaType> parameters, LflaType result, string? function = null) =>
        new(name, parameters, result,
            call => call.Linker.CallSupport(LflaLibrary.File, function ?? name, call.Span, call.Arguments));
}

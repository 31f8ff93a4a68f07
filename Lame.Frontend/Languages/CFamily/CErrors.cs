using Lame.Frontend.Diagnostics;
using Lame.Frontend.Syntax;
using Lame.Frontend.Text;
using static Lame.Frontend.Diagnostics.Wording;

namespace Lame.Frontend.Languages.CFamily;

/// <summary>E12xx and W12xx: the rules that MatrixMania and MATRX share.</summary>
internal static class CErrors
{
    public static Diagnostic NoSuchType(Token word) =>
        Error("E1201", word.Span, $"this language has no `{word.Text}`", hint: word.Text switch
        {
            "const" or "static" or "extern" => "leave it out",
            "string" => "a string is a matrix of characters",
            "double" => "write `float`, which is as precise",
            _ => "write `int`",
        });

    public static Diagnostic VoidVariable(Token word) =>
        Error("E1202", word.Span, "a variable cannot be `void`", hint: "only a function's result can");

    public static Diagnostic MainSignature(SourceSpan span, string forms) =>
        Error("E1203", span, "`main` cannot have these parameters and this result", hint: $"write {forms}");

    public static Diagnostic TooManyInstances(SourceSpan span, string name, int limit) =>
        Error("E1204", span, $"{Quote(name)} is called with more than {limit} different lists of argument types");

    public static Diagnostic CallsTooDeep(SourceSpan span) =>
        Error("E1205", span, $"the calls that lead here are nested more than {Limits.ChainLength} levels deep in all");

    public static Diagnostic NotInferred(SourceFile file, int passes) =>
        Error("E1206", new SourceSpan(file, 0, 0), $"the types of this program are not settled after {passes} passes over it",
            hint: "give each matrix its first value above its first use");

    public static Diagnostic MixedResults(SourceSpan span, string name, string type, string others) =>
        Error("E1207", span, $"this returns {A(type)}, but {Quote(name)} also returns {A(others)}", type);

    public static Diagnostic Truncation(SourceSpan span, string name, string type, string found, SourceSpan declaration) =>
        Warning("W1201", span, $"{Quote(name)} is {A(type)}, so this {found} loses its fractions",
                "to keep them, write its first value with a point, as in `1.0`")
            .Also(declaration, "its first value decides its type");

    public static Diagnostic NoEffect(SourceSpan span, string? hint) => Warning("W1202", span, "this value is not used", hint);

    public static Diagnostic MayReturnNothing(SourceSpan name, SourceSpan use, bool isMatrix) =>
        Warning("W1203", name, $"{Quote(name.Text)} can end without a value, giving {(isMatrix ? "an empty matrix" : "0")}")
            .Also(use, "its value is used here");
}

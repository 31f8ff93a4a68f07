using Lame.Frontend.Syntax;
using Lame.Frontend.Text;
using static Lame.Frontend.Diagnostics.Wording;

namespace Lame.Frontend.Diagnostics;

/// <summary>E04xx: values of the wrong type. Types come as the names that the program's language gives them.</summary>
internal static class TypeErrors
{
    public static Diagnostic Mismatch(SourceSpan span, string expected, string found, string? hint = null) =>
        Error("E0401", span, $"expected {A(expected)}, found {A(found)}", found, hint);

    public static Diagnostic BinaryOperands(BinarySyntax syntax, string left, string right, string? hint = null) =>
        Error("E0402", syntax.Operator.Span, $"`{syntax.Operator.Text}` cannot be applied to {A(left)} and {A(right)}",
            hint: hint)
            .Also(syntax.Left.Span, left).Also(syntax.Right.Span, right);

    public static Diagnostic UnaryOperand(Token symbol, SourceSpan operand, string type, string? hint = null) =>
        Error("E0403", symbol.Span, $"`{symbol.Text}` cannot be applied to {A(type)}", hint: hint).Also(operand, type);

    public static Diagnostic NotIndexable(SourceSpan span, string type, string? hint = null) =>
        Error("E0404", span, $"{A(type)} cannot be indexed", type, hint);

    public static Diagnostic IndexCount(SourceSpan span, string type, string expected, int found) =>
        Error("E0405", span, $"{A(type)} takes {expected}, not {found}");

    public static Diagnostic RaggedRows(SourceSpan row, int length, SourceSpan firstRow, int firstLength) =>
        Error("E0406", row, "the rows of this matrix differ in length", Count(length, "element"))
            .Also(firstRow, Count(firstLength, "element"));

    public static Diagnostic NotAssignable(SourceSpan span, string? hint = null) =>
        Error("E0407", span, "this cannot be assigned to", hint: hint ?? "only a variable or a part of one can be");

    public static Diagnostic UnusedValue(SourceSpan span, string? hint = null) =>
        Error("E0408", span, "this value is not used", hint: hint);
}

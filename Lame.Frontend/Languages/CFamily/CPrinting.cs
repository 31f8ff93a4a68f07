using Lame.Frontend.Semantics;
using Lame.Frontend.Text;
using Lame.Frontend.Typed;

namespace Lame.Frontend.Languages.CFamily;

/// <summary>How the runtime writes the numbers of a matrix. The values are those of its header.</summary>
internal enum ElementStyle
{
    AsInLame,
    General,
    Fixed,
    Character,
}

/// <summary>Calls to the runtime's C-style output.</summary>
internal static class CPrinting
{
    private static readonly NativeFunction Formatter = new(
        "printf", "lame_printf", [DataType.String, DataType.String, DataType.Matrix, new ArrayType(DataType.String)], [],
        NativeTraits.None);

    /// <summary>Each argument is an integer, a scalar or a string. The runtime checks the format against them.</summary>
    public static Statement Printf(Expression format, IReadOnlyList<Expression> arguments, SourceSpan span)
    {
        // Numbers and strings travel apart, but are evaluated in the order written.
        List<Statement> setUp = [];
        format = Remembered(format);
        Expression[] values = [.. arguments.Select(Remembered)];
        ILookup<bool, Expression> byIsText = values.ToLookup(value => value.Type == DataType.String);
        string kinds = string.Concat(
            values.Select(value => value.Type == DataType.String ? 's' : value.Type == DataType.Integer ? 'd' : 'f'));
        Expression numbers = CElements.Literal(byIsText.Contains(false) ? [byIsText[false]] : [], CType.Double, span).Value;
        Expression texts = new ArrayLiteral(DataType.String, [.. byIsText[true]], span);
        setUp.Add(new Evaluate(new NativeCall(Formatter, [format, new StringLiteral(kinds, span), numbers, texts], span), span));
        return Build.Group(setUp, span);

        Expression Remembered(Expression value) => value is StringLiteral ? value : Build.Remember(value, setUp);
    }

    /// <summary>Writes each row on a line of its own, with a space between elements.</summary>
    public static Statement Rows(Expression matrix, ElementStyle style, bool isBracketed, SourceSpan span)
    {
        Expression code = new IntegerLiteral((int)style, span);
        (string symbol, ImmutableArray<Expression> arguments) = matrix.Type is ArrayType
            ? ("lame_print_nested_rows", [matrix, code])
            : ("lame_print_rows", (ImmutableArray<Expression>)[matrix, code, new BooleanLiteral(isBracketed, span)]);
        NativeFunction printer = new("printm", symbol, [.. arguments.Select(argument => argument.Type)], [], NativeTraits.None);
        return new Evaluate(new NativeCall(printer, arguments, span), span);
    }
}

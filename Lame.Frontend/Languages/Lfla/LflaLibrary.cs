using Lame.Frontend.Library;
using Lame.Frontend.Semantics;
using Lame.Frontend.Text;
using Lame.Frontend.Typed;
using static Lame.Frontend.Languages.Lfla.LflaType;

namespace Lame.Frontend.Languages.Lfla;

/// <summary>Makes, converts and shows LFLA's values, through the functions of <c>lfla.lame</c> where they need code.</summary>
internal sealed class LflaLibrary(LibraryLinker linker)
{
    public const string File = "lfla.lame";

    public static bool Fits(LflaType found, LflaType expected) =>
        found == expected || found == Error || expected == Error
        || (found == Solution && (expected == Vector || expected == Affspace))
        || (expected == Solution && (found == Vector || found == Affspace));

    /// <summary>What a variable starts as: 0, or empty.</summary>
    public static Expression Default(LflaType type, SourceSpan span) =>
        type == Inspace ? new ArrayLiteral(DataType.Matrix, [new MatrixLiteral([], span)], span)
        : type == Matrix || type == Vecspace ? new MatrixLiteral([], span)
        : type.Representation == DataType.Matrix ? Build.Column([], span)
        : Build.Default(type.Representation, span);

    /// <summary>The length of a vector or an array, as a scalar.</summary>
    public static Expression LengthOf(Expression items) => Build.Convert(
        new IntrinsicCall(
            items.Type is ArrayType ? Intrinsic.ArrayLength : Intrinsic.Rows, [items], DataType.Integer, items.Span),
        DataType.Scalar);

    /// <summary>The array, once it is seen to have this length.</summary>
    public static Expression WithLength(Expression length, Expression array, SourceSpan span)
    {
        List<Statement> setUp = [];
        (length, array) = (Build.Remember(length, setUp), Build.Remember(array, setUp));
        setUp.Add(RequireLength(length, array, span));
        return Build.After(setUp, array);
    }

    /// <summary>As <see cref="WithLength"/>, with the length of <paramref name="old"/> unless that is still empty.</summary>
    public static Expression Replacing(Expression old, Expression array)
    {
        List<Statement> setUp = [];
        array = Build.Remember(array, setUp);
        setUp.Add(new If(Build.IsNonZero(LengthOf(old)), RequireLength(LengthOf(old), array, old.Span), null, old.Span));
        return Build.After(setUp, array);
    }

    public LflaValue Call(string function, LflaType result, SourceSpan span, params ImmutableArray<Expression> arguments) => new(
        arguments.Any(argument => argument.Type == DataType.Error)
            ? new ErrorExpression(span)
            : linker.CallSupport(File, function, span, arguments),
        result);

    /// <summary>Null where the types do not fit. An affspace of one point is held just as that vector is.</summary>
    public Expression? Convert(LflaValue value, LflaType expected) =>
        !Fits(value.Type, expected) ? null : (expected == Vector ? AsOperand(value) : value).Expression;

    /// <summary>In arithmetic, the result of <c>solve</c> is a vector.</summary>
    public LflaValue AsOperand(LflaValue value) =>
        value.Type == Solution ? Call("only_solution", Vector, value.Expression.Span, value.Expression) : value;

    public static Expression NewArray(LflaType type, Expression length)
    {
        SourceSpan span = length.Span;
        return type.Item == Var
            ? new IntrinsicCall(Intrinsic.Zeros, [length, new ScalarLiteral(1, span)], DataType.Matrix, span)
            : new IntrinsicCall(Intrinsic.NewArray, [length, Default(type.Item!, span)], type.Representation, span);
    }

    /// <summary>The scalar or string that <c>print</c> writes.</summary>
    public Expression Printable(LflaValue value)
    {
        (Expression shown, LflaType type) = value;
        return type == Var || value.IsError || shown.Type == DataType.Error ? shown
            : type.Item is { } item && item != Var ? ArrayText(shown, item, shown.Span)
            : Call(type.Item is null ? $"{type}_text" : "numbers_text", type, shown.Span, shown).Expression;
    }

    private static Require RequireLength(Expression length, Expression array, SourceSpan span) => new(
        new Comparison(Relation.Equal, length, LengthOf(array), span),
        "the array's length is {}, but it is given a value of length {}", [length, LengthOf(array)], span);

    /// <summary><c>text = "["; for (i in 0:length) text += comma(i) + item_text(array[i]);</c></summary>
    private Expression ArrayText(Expression array, LflaType item, SourceSpan span)
    {
        List<Statement> statements = [];
        array = Build.Remember(array, statements);
        Expression text = Build.Remember(new StringLiteral("[", span), statements);
        VariableRead index = new(Build.Temporary(DataType.Scalar, span), span);
        Expression piece = Build.Join(
            linker.CallSupport(File, "comma", span, index), Printable(new(new ItemRead(array, index, span), item)), span);
        Assign append = new(Places.TargetOf(text)!, Build.Join(text, piece, span), span);
        statements.Add(new RangeLoop(index.Variable, new ScalarLiteral(0, span), LengthOf(array), append, span));
        return Build.After(statements, Build.Join(text, new StringLiteral("]", span), span));
    }
}

using Lame.Frontend.Diagnostics;
using Lame.Frontend.Semantics;
using Lame.Frontend.Syntax;
using Lame.Frontend.Text;
using Lame.Frontend.Typed;

namespace Lame.Frontend.Languages.Lfla;

/// <summary>Resolves a call to the program's function of that name, or else to a built-in.</summary>
internal readonly struct LflaCallChecker(LflaContext context, LflaExpressionChecker expressions)
{
    private DiagnosticBag Diagnostics => context.Diagnostics;

    public LflaValue CheckForValue(CallSyntax syntax)
    {
        LflaValue call = Check(syntax);
        SourceSpan span = syntax.Span;
        if (call.Type == LflaType.Void)
            return Diagnostics.Refuse(FunctionErrors.NoValue(span, syntax.Name.Text));
        if (call.Expression.Type is not TupleType { Items: [var type, _] })
            return call;

        Variable value = Build.Temporary(type, span), isGiven = Build.Temporary(DataType.Boolean, span);
        Statement[] setUp =
        [
            new Unpack([value, isGiven], call.Expression, span),
            new Require(new VariableRead(isGiven, span), $"`{syntax.Name.Text}` ended without returning a value", [], span),
        ];
        return call with { Expression = Build.After(setUp, new VariableRead(value, span)) };
    }

    /// <summary>The call may give nothing, or the two results of <see cref="LflaFunction.MayGiveNothing"/>.</summary>
    public LflaValue Check(CallSyntax syntax)
    {
        string name = syntax.Name.Text;
        if (context.Functions.Find(name) is { } function)
            return CheckOwn(syntax, function);

        LflaValue[] arguments = [.. syntax.Arguments.Select(expressions.Check)];
        LflaBuiltin[] candidates = [.. LflaBuiltins.Find(name, arguments.Length)];
        return candidates is [] ? RefuseUnknown(syntax) : CheckBuiltin(syntax, candidates, arguments);
    }

    private LflaValue CheckOwn(CallSyntax syntax, LflaFunction function)
    {
        context.Called.Add(function);
        ImmutableArray<DeclaratorSyntax> parameters = function.Syntax.Parameters;
        if (parameters.Length != syntax.Arguments.Length)
        {
            return Diagnostics.Refuse(FunctionErrors
                .ArgumentCount(syntax.Span, syntax.Name.Text, [parameters.Length], syntax.Arguments.Length)
                .Also(function.Syntax.Span, "defined here"));
        }

        ImmutableArray<Expression> arguments =
            [.. syntax.Arguments.Zip(parameters.Select(named => named.Type), expressions.Check)];
        return function is { Typed: { } typed } && function.Result != LflaType.Error
            ? new LflaValue(new Call(typed, arguments, syntax.Span), function.Result)
            : new LflaValue(new ErrorExpression(syntax.Span), function.Result);
    }

    private LflaValue CheckBuiltin(CallSyntax syntax, LflaBuiltin[] candidates, LflaValue[] arguments)
    {
        (string name, LflaLibrary support) = (syntax.Name.Text, context.Support);
        LflaBuiltin[] fitting = [.. candidates.Where(candidate => candidate.Parameters.Length == arguments.Length)];

        // A function whose definition could not be parsed may hide this one.
        if (Diagnostics.IsExcused(name))
            return new ErrorExpression(syntax.Span);
        if (fitting is [])
        {
            IEnumerable<int> counts = candidates.Select(candidate => candidate.Parameters.Length);
            return Diagnostics.Refuse(FunctionErrors.ArgumentCount(syntax.Span, name, counts, arguments.Length));
        }

        foreach ((int i, LflaValue argument) in arguments.Index())
        {
            LflaBuiltin[] narrowed = [.. fitting.Where(candidate => LflaLibrary.Fits(argument.Type, candidate.Parameters[i]))];
            if (narrowed is [])
            {
                LflaType[] taken = [.. fitting.Select(candidate => candidate.Parameters[i])];
                bool takesAnyArray = taken.Count(type => type.Item is not null) > 1;
                return Diagnostics.Refuse(FunctionErrors.ArgumentType(
                    syntax.Arguments[i].Span, name, i,
                    taken.Select(type => takesAnyArray && type.Item is not null ? "array" : type.Name),
                    argument.Type.Name, LflaErrors.ConversionHint(argument.Type, taken[0])));
            }

            fitting = narrowed;
        }

        ImmutableArray<Expression> converted =
            [.. arguments.Zip(fitting[0].Parameters, (value, type) => support.Convert(value, type)!)];
        return new LflaValue(
            converted.Any(argument => argument.Type == DataType.Error)
                ? new ErrorExpression(syntax.Span)
                : fitting[0].Bind(new(converted, syntax.Span, context.Library)),
            fitting[0].Result);
    }

    private ErrorExpression RefuseUnknown(CallSyntax syntax)
    {
        (string name, SourceSpan span) = (syntax.Name.Text, syntax.Name.Span);
        if (context.Variables.Find(name) is { } variable && !Diagnostics.IsExcused(name))
            return Diagnostics.Refuse(NameErrors.NotCallable(span, name, variable.Type.Name, "an index goes in square brackets"));
        IEnumerable<string> names = context.Functions.Names.Concat(LflaBuiltins.Names).Append("print");
        return Diagnostics.RefuseUnknown(name, span, () => NameErrors.UnknownFunction(
            span, name,
            name == "print"
                ? "`print` is a statement, and gives no value"
                : Wording.DidYouMean(Spelling.Closest(name, names))));
    }
}

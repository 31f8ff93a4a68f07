using Lame.Frontend.Syntax;

namespace Lame.Frontend.Languages.CFamily;

/// <summary>C's binary operators, and its assignments, which group from the right.</summary>
internal abstract class CExpressionParser(TokenCursor cursor) : ExpressionParser(cursor, Operators)
{
    private static readonly OperatorTable Operators = new(
        ("||", Associativity.Left),
        ("&&", Associativity.Left),
        ("== !=", Associativity.Left),
        ("< <= > >=", Associativity.Left),
        ("+ -", Associativity.Left),
        ("* / %", Associativity.Left));

    /// <summary>Starts at the operator.</summary>
    protected CAssignmentSyntax ParseAssignment(ExpressionSyntax target, Func<ExpressionSyntax> parseValue)
    {
        using TokenCursor.Level level = Cursor.Nest();
        return new CAssignmentSyntax(target, Cursor.Advance(), parseValue());
    }
}

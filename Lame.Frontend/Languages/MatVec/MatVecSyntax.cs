using Lame.Frontend.Syntax;
using Lame.Frontend.Text;

namespace Lame.Frontend.Languages.MatVec;

internal sealed record DeclaratorSyntax(Token Name, ExpressionSyntax? Value);

internal sealed record DeclarationSyntax(
    bool IsConstant, MatVecType Type, ImmutableArray<DeclaratorSyntax> Declarators, SourceSpan Span) : StatementSyntax(Span);

using Floorwalker.Analysis.Syntax.Tokens;
using static Floorwalker.Analysis.Syntax.Generated.PythonGrammar;

namespace Floorwalker.Analysis.Syntax.Building;

/// <summary>Builds the literals that are one token.</summary>
internal static class Literals
{
    public static LiteralExpression Of(Token token) => new(token.Span, KindOf(token.Type), token.Text);

    private static LiteralKind KindOf(int type) => type switch
    {
        INTEGER => LiteralKind.Int,
        FLOAT => LiteralKind.Float,
        IMAGINARY => LiteralKind.Complex,
        NONE => LiteralKind.None,
        TRUE or FALSE => LiteralKind.Bool,
        ELLIPSIS => LiteralKind.Ellipsis,
        BYTES => LiteralKind.Bytes,
        _ => LiteralKind.String,
    };
}

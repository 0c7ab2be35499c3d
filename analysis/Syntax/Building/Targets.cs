using Floorwalker.Analysis.Syntax.Generated;

namespace Floorwalker.Analysis.Syntax.Building;

/// <summary>Checks what the grammar read as an expression, once the next token shows it to be a target.</summary>
internal static class Targets
{
    /// <summary>One that may unpack.</summary>
    public static Expression Any(Expression target)
    {
        switch (target)
        {
            case CollectionExpression { Kind: CollectionKind.Tuple or CollectionKind.List } collection:
                foreach (var item in collection.Items)
                {
                    Any(item);
                }

                return target;
            case StarredExpression starred:
                Any(starred.Value);
                return target;
            default:
                return One(target);
        }
    }

    public static Expression One(Expression target) =>
        target is NameExpression or AttributeExpression or SubscriptExpression
            ? target
            : throw Refusal.Syntax(target.Span, "cannot assign to this");

    /// <summary>The name before the <c>=</c> of an argument.</summary>
    public static Identifier Keyword(RuleFrame frame) =>
        frame.First == frame.Final && frame.First.Type == PythonGrammar.NAME
            ? frame.First.Identifier
            : throw Refusal.Syntax(frame.First.Span, "only a name can be assigned to here");

    public static NameExpression Name(RuleFrame frame) => new(frame.First.Span, Keyword(frame).Text);

    public static DeleteStatement Delete(Span span, Expression targets, bool isBareTuple) =>
        new(span, isBareTuple ? ((CollectionExpression)targets).Items : [targets]);
}

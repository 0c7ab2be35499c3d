using System.Collections.Immutable;

namespace Floorwalker.Analysis.Syntax.Building;

/// <summary>Builds collections and comprehensions.</summary>
internal static class Displays
{
    public static CollectionExpression Tuple(Span span, Series<Expression> items) =>
        new(span, CollectionKind.Tuple, items.Build());

    public static Expression Of(Span span, CollectionKind kind, in Contents contents) => contents.Clauses.IsDefault
        ? new CollectionExpression(span, kind, contents.Items.Build())
        : new Comprehension(span, kind, null, contents.Items[0], contents.Clauses);

    /// <summary>What parentheses hold: a generator, a tuple, or one expression.</summary>
    public static Expression Group(Span span, in Contents contents) => contents switch
    {
        { Clauses.IsDefault: false } => Of(span, CollectionKind.Generator, contents),
        { HasComma: true } => Tuple(span, contents.Items),
        _ => Unstarred(contents.Items[0]),
    };

    public static DictEntry Entry(Expression key, Expression value) => new(Unstarred(key), value);

    public static Comprehension Dict(
        Span span, DictEntry entry, ImmutableArray<ComprehensionClause> clauses, SyntaxDates dates)
    {
        dates.Add(Construct.StarInComprehension, entry.Key is null ? entry.Value.Span : null);
        return new Comprehension(span, CollectionKind.Dict, entry.Key, entry.Value, clauses);
    }

    private static Expression Unstarred(Expression node) =>
        node is StarredExpression ? throw Refusal.Syntax(node.Span, "cannot unpack here") : node;
}

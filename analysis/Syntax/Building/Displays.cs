using Clauses = System.Collections.Immutable.ImmutableArray<Floorwalker.Analysis.Syntax.ComprehensionClause>;

namespace Floorwalker.Analysis.Syntax.Building;

/// <summary>Builds collections and comprehensions.</summary>
internal sealed class Displays(SyntaxDates dates, AwaitScopes awaits)
{
    public static CollectionExpression Tuple(Span span, Series<Expression> items) =>
        new(span, CollectionKind.Tuple, items.Build());

    public static DictEntry Entry(Expression key, Expression value) => new(Unstarred(key), value);

    public Expression Of(Span span, CollectionKind kind, in Contents contents)
    {
        dates.Add(Construct.WalrusInSet, kind == CollectionKind.Set ? contents.BareWalrus?.Span : null);
        return contents.Clauses.IsDefault
            ? new CollectionExpression(span, kind, contents.Items.Build())
            : Dated(new Comprehension(span, kind, null, contents.Items[0], contents.Clauses));
    }

    /// <summary>What parentheses hold: a generator, a tuple, or one expression.</summary>
    public Expression Group(Span span, in Contents contents) => contents switch
    {
        { Clauses.IsDefault: false } => Of(span, CollectionKind.Generator, contents),
        { HasComma: true } => Tuple(span, contents.Items),
        _ => Unstarred(contents.Items[0]),
    };

    public Comprehension Dict(Span span, DictEntry entry, Clauses clauses) =>
        Dated(new Comprehension(span, CollectionKind.Dict, entry.Key, entry.Value, clauses));

    /// <summary>A generator that borrows the parentheses of its call.</summary>
    public Argument Generator(Span span, Argument first, bool isBareWalrus, Clauses clauses)
    {
        dates.Add(Construct.WalrusInGenerator, isBareWalrus ? first.Value.Span : null);
        var element = first.Kind switch
        {
            ArgumentKind.Positional => first.Value,
            ArgumentKind.Star => new StarredExpression(first.Value.Span, first.Value),
            _ => throw Refusal.Syntax(span, "this generator needs parentheses of its own"),
        };
        var generator = Dated(new Comprehension(span, CollectionKind.Generator, null, element, clauses));
        return new Argument(ArgumentKind.Positional, null, generator);
    }

    private static Expression Unstarred(Expression node) =>
        node is StarredExpression ? throw Refusal.Syntax(node.Span, "cannot unpack here") : node;

    private Comprehension Dated(Comprehension comprehension)
    {
        if (comprehension is { Element: StarredExpression } or { Kind: CollectionKind.Dict, Key: null })
        {
            dates.Add(Construct.StarInComprehension, comprehension.Element.Span);
        }

        awaits.EndComprehension(comprehension);
        return comprehension;
    }
}

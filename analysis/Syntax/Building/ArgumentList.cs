using System.Collections.Immutable;

namespace Floorwalker.Analysis.Syntax.Building;

/// <summary>The arguments of a call or of a class definition, in an order that Python allows.</summary>
internal struct ArgumentList
{
    /// <summary>The most arguments or parameters that Python 3.6 compiles, not counting those with stars.</summary>
    public const int OldLimit = 255;

    private Series<Argument> _items;
    private int _plain;
    private bool _hasKeyword;
    private bool _hasDoubleStar;

    public void Add(Argument argument)
    {
        if ((argument.Kind == ArgumentKind.Positional && _hasKeyword)
            || (argument.Kind == ArgumentKind.Star && _hasDoubleStar))
        {
            throw Refusal.Syntax(argument.Value.Span, "a positional argument follows a keyword argument");
        }

        _hasDoubleStar |= argument.Kind == ArgumentKind.DoubleStar;
        _hasKeyword |= _hasDoubleStar || argument.Kind == ArgumentKind.Keyword;
        _plain += argument.Kind is ArgumentKind.Positional or ArgumentKind.Keyword ? 1 : 0;
        _items.Add(argument);
    }

    /// <param name="span">Includes the parentheses.</param>
    /// <param name="clauses">Those that make a generator of the only argument.</param>
    public readonly ImmutableArray<Argument> Build(
        Span span, ImmutableArray<ComprehensionClause> clauses, SyntaxDates dates)
    {
        if (clauses.IsEmpty)
        {
            dates.Add(Construct.ManyArguments, _plain > OldLimit ? span : null);
            return _items.Build();
        }

        var element = _items[0] switch
        {
            { Kind: ArgumentKind.Positional, Value: var value } => value,
            { Kind: ArgumentKind.Star, Value: var value } => new StarredExpression(value.Span, value),
            _ => throw Refusal.Syntax(span, "this generator needs parentheses of its own"),
        };
        dates.Element(element);
        var generator = new Comprehension(span, CollectionKind.Generator, null, element, clauses);
        return [new Argument(ArgumentKind.Positional, null, generator)];
    }
}

using System.Collections.Immutable;

namespace Floorwalker.Analysis.Syntax.Building;

/// <summary>The arguments of a call or of a class definition, in an order that Python allows.</summary>
internal struct ArgumentList
{
    /// <summary>The most arguments, or parameters without a star, that Python 3.6 compiles.</summary>
    public const int OldLimit = 255;

    private Series<Argument> _items;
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
        _items.Add(argument);
    }

    public readonly ImmutableArray<Argument> Build(Span span, SyntaxDates dates)
    {
        dates.Add(Construct.ManyArguments, _items.Count > OldLimit ? span : null);
        return _items.Build();
    }
}

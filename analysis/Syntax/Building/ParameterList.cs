using System.Collections.Immutable;

namespace Floorwalker.Analysis.Syntax.Building;

/// <summary>The parameters of a function or a lambda, in an order that Python allows.</summary>
internal sealed class ParameterList(SyntaxDates dates)
{
    private Series<Parameter> _items;

    /// <summary>The kind of a plain name here; after <c>**</c>, nothing can follow.</summary>
    private ParameterKind _kind = ParameterKind.Ordinary;
    private int _plain;
    private bool _hasDefault;

    /// <summary>A bare <c>*</c> that no name has followed yet.</summary>
    private Span? _loneStar;

    public void Add(Identifier name, Expression? annotation, Expression? initial)
    {
        if (_kind == ParameterKind.Ordinary && _hasDefault && initial is null)
        {
            throw Refusal.Syntax(name.Span, "a parameter without a default follows one with a default");
        }

        _hasDefault |= initial is not null;
        _loneStar = null;
        _plain++;
        dates.Add(Construct.ManyArguments, _plain == ArgumentList.OldLimit + 1 ? name.Span : null);
        Append(new Parameter(name, _kind, annotation, initial));
    }

    public void AddSlash(Span span)
    {
        if (_kind != ParameterKind.Ordinary || _items.Count == 0 || _items[0].Kind == ParameterKind.PositionalOnly)
        {
            throw Refusal.Syntax(span, "unexpected '/'");
        }

        dates.Add(Construct.PositionalOnly, span);
        var before = _items.Build();
        _items = default;
        foreach (var parameter in before)
        {
            _items.Add(parameter with { Kind = ParameterKind.PositionalOnly });
        }
    }

    public void AddStar(Span span, Identifier? name, Expression? annotation)
    {
        if (_kind != ParameterKind.Ordinary)
        {
            throw Refusal.Syntax(span, "unexpected '*'");
        }

        _kind = ParameterKind.KeywordOnly;
        if (name is null)
        {
            _loneStar = span;
            return;
        }

        dates.Add(Construct.StarInAnnotation, (annotation as StarredExpression)?.Span);
        Append(new Parameter(name.Value, ParameterKind.Star, annotation, null));
    }

    public void AddDoubleStar(Identifier name, Expression? annotation)
    {
        Append(new Parameter(name, ParameterKind.DoubleStar, annotation, null));
        _kind = ParameterKind.DoubleStar;
    }

    public ImmutableArray<Parameter> Build() =>
        _loneStar is { } star ? throw Refusal.Syntax(star, "a named parameter must follow '*'") : _items.Build();

    private void Append(Parameter parameter)
    {
        if (_kind == ParameterKind.DoubleStar)
        {
            throw Refusal.Syntax(parameter.Name.Span, "a parameter follows the one with '**'");
        }

        _items.Add(parameter);
    }
}

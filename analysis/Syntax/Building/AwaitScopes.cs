namespace Floorwalker.Analysis.Syntax.Building;

/// <summary>
/// Dates the places where an older Python cannot wait. What waits is noted as it is read, and taken up when the
/// comprehension or the function around it ends, which saves a second walk of the tree.
/// </summary>
internal sealed class AwaitScopes(SyntaxDates dates)
{
    /// <summary>In the order in which they ended.</summary>
    private readonly List<Wait> _waits = [];

    private enum Kind { Await, Comprehension, Generator }

    public void Add(Span await) => _waits.Add(new Wait(Kind.Await, await));

    public void EndField(Span field)
    {
        if (FirstIn(field) < _waits.Count)
        {
            dates.Add(Construct.AwaitInField, field);
        }
    }

    public void EndComprehension(Comprehension comprehension)
    {
        var isAsync = comprehension.Clauses.Any(clause => clause.IsAsync);
        Span? nested = null;

        // The first source is evaluated outside, so what waits there is left for the scope around.
        var source = comprehension.Clauses[0].Source.Span;
        var kept = FirstIn(comprehension.Span);
        for (var index = kept; index < _waits.Count; index++)
        {
            var wait = _waits[index];
            if (source.Holds(wait.Span))
            {
                _waits[kept] = wait;
                kept++;
                continue;
            }

            isAsync |= wait.Kind == Kind.Await;
            nested ??= wait.Kind == Kind.Comprehension ? wait.Span : null;
        }

        _waits.RemoveRange(kept, _waits.Count - kept);
        dates.Add(Construct.NestedAsync, isAsync ? null : nested);
        if (isAsync || nested is not null)
        {
            var kind = comprehension.Kind == CollectionKind.Generator ? Kind.Generator : Kind.Comprehension;
            _waits.Add(new Wait(kind, comprehension.Span));
        }
    }

    public void EndFunction(Span function, bool isAsync)
    {
        var first = FirstIn(function);
        for (var index = first; index < _waits.Count && !isAsync; index++)
        {
            dates.Add(Construct.LooseAsyncGenerator, _waits[index].Kind == Kind.Generator ? _waits[index].Span : null);
        }

        _waits.RemoveRange(first, _waits.Count - first);
    }

    private int FirstIn(Span latest)
    {
        var first = _waits.Count;
        while (first > 0 && latest.Holds(_waits[first - 1].Span))
        {
            first--;
        }

        return first;
    }

    private sealed record Wait(Kind Kind, Span Span);
}

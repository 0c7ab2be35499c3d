namespace Floorwalker.Analysis.Packaging;

/// <summary>A specifier that was rewritten, in its author's own style, to allow nothing below a version.</summary>
/// <param name="Text">Unchanged when it was high enough, or when there is a refusal.</param>
/// <param name="Refusal">Why it cannot be raised: a clause without a full stop.</param>
internal sealed record RaisedSpecifier(string Text, string? Refusal = null)
{
    public static RaisedSpecifier Of(string text, ReleaseVersion needed)
    {
        var specifier = SpecifierSet.Parse(text);
        if (specifier.LowerBound >= needed)
        {
            return new(text);
        }

        var alternatives = specifier.Alternatives.FindAll(clauses => clauses.Count > 0);
        if (alternatives.Count == 0)
        {
            return new($">={needed}");
        }

        // An alternative that ends below the version is dropped. When all do, the last one has to move.
        var kept = alternatives.FindAll(clauses => !clauses.Exists(clause => clause.EndsBelow(needed)));
        if (kept.Count == 0)
        {
            var last = alternatives[^1];
            if (WrittenCap(last, needed) is { } cap)
            {
                return new(text, PastCap(needed, cap));
            }

            kept.Add(last);
        }

        var raised = kept.Select(clauses => Raise(text, clauses, needed));
        var before = text[..alternatives[0][0].Start];
        var after = text[alternatives[^1][^1].End..];
        var edited = before + string.Join(Separator(text, alternatives), raised) + after;
        if (SpecifierSet.TryParse(edited, out var result) && result.LowerBound >= needed)
        {
            return new(edited);
        }

        return new(text, $"'{text}' has no one bound to raise");
    }

    public static string PastCap(ReleaseVersion needed, Clause cap) => $"{needed} is past its cap, {cap}";

    /// <summary>A cap such as <c>&lt;2</c>. The one that <c>^1.0</c> implies moves with the bound.</summary>
    private static Clause? WrittenCap(List<Clause> clauses, ReleaseVersion needed)
    {
        var lower = LowerClause(clauses);
        return clauses.Find(clause => clause != lower && clause.EndsBelow(needed));
    }

    /// <summary>The author's <c>||</c>, with its spaces.</summary>
    private static string Separator(string text, List<List<Clause>> alternatives)
    {
        if (alternatives is not [var first, var second, ..])
        {
            return "";
        }

        return text[first[^1].End..second[0].Start];
    }

    private static Clause? LowerClause(List<Clause> clauses)
    {
        var bounds = clauses.Where(clause => clause.LowerBound is not null);
        return bounds.MaxBy(clause => clause.LowerBound);
    }

    /// <summary>The text of one alternative, with its lower bound raised or added.</summary>
    private static string Raise(string text, List<Clause> clauses, ReleaseVersion needed)
    {
        var start = clauses[0].Start;
        var end = clauses[^1].End;
        if (LowerClause(clauses) is not { } lower)
        {
            return $">={needed},{text[start..end]}";
        }

        var clause = RaiseClause(text[lower.Start..lower.End], lower, needed);
        return text[start..lower.Start] + clause + text[lower.End..end];
    }

    private static string RaiseClause(string written, Clause lower, ReleaseVersion needed)
    {
        if (lower.Version >= needed)
        {
            return written;
        }

        var comparison = written[..^lower.Operand.Length];
        if (lower.Operator == ">")
        {
            return comparison.Insert(1, "=") + needed;
        }

        if (lower.FixedNumbers == 0)
        {
            return comparison + needed;
        }

        return comparison + RangeOperand(lower, needed);
    }

    /// <summary>
    /// In <c>~=1.4</c>, <c>^1.4</c> and <c>==1.*</c> the count of numbers sets the cap. So that count stays, and a
    /// version that needs more numbers gets a clause of its own.
    /// </summary>
    private static string RangeOperand(Clause lower, ReleaseVersion needed)
    {
        var count = lower.Version!.Release.Count;
        var numbers = string.Join('.', Enumerable.Range(0, count).Select(needed.Number));
        var epoch = needed.Epoch == 0 ? "" : $"{needed.Epoch}!";
        var shortened = ReleaseVersion.Parse(epoch + numbers);
        if (KeepsItsCap(lower, needed, shortened))
        {
            return needed.Text;
        }

        var operand = lower.IsWildcard ? $"{shortened}.*" : shortened.Text;
        if (shortened == needed)
        {
            return operand;
        }

        return $"{operand},>={needed}";
    }

    /// <summary>Whether the version, spelt in full, gives the clause the same cap as its shortened form.</summary>
    private static bool KeepsItsCap(Clause lower, ReleaseVersion needed, ReleaseVersion shortened)
    {
        var hasTooFewNumbers = lower.Operator == "~=" && needed.Release.Count == 1;
        if (lower.IsWildcard || hasTooFewNumbers)
        {
            return false;
        }

        var inFull = lower with { Version = needed };
        var inShort = lower with { Version = shortened };
        return inFull.FixedNumbers == inShort.FixedNumbers;
    }
}

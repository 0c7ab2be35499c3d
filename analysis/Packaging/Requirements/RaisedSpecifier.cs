namespace Floorwalker.Analysis.Packaging;

/// <summary>Rewrites a specifier so that it allows nothing below a version, in its author's own style.</summary>
internal static class RaisedSpecifier
{
    /// <summary>The text is unchanged when it is high enough, or when there is a refusal.</summary>
    public static (string Text, string? Refusal) Of(WrittenSpecifier written, ReleaseVersion needed)
    {
        var text = written.Specifier;
        var specifier = SpecifierSet.Parse(text);
        if (specifier.LowerBound >= needed)
        {
            return (text, null);
        }

        if (!specifier.Clauses.Any())
        {
            return ($">={needed}", null);
        }

        if (written.IsHashed && specifier.IsPin)
        {
            return (text, "it is pinned with hashes; lock it again");
        }

        // An alternative that ends below the version goes. When all do, the last one has to move.
        var alternatives = specifier.Alternatives.FindAll(clauses => clauses.Count > 0);
        var kept = alternatives.FindAll(clauses => !clauses.Exists(clause => EndsBelow(clause, needed)));
        if (kept.Count == 0)
        {
            kept = [alternatives[^1]];
            if (kept[0].Find(clause => clause != Lower(kept[0]) && EndsBelow(clause, needed)) is { } cap)
            {
                return (text, $"{needed} is past its cap, {cap}");
            }
        }

        var between = alternatives is [var first, var second, ..] ? text[first[^1].End..second[0].Start] : "";
        var raised = string.Join(between, kept.Select(clauses => Raise(text, clauses, needed)));
        var edited = text[..alternatives[0][0].Start] + raised + text[alternatives[^1][^1].End..];
        return SpecifierSet.TryParse(edited, out var result) && result.LowerBound >= needed
            ? (edited, null)
            : (text, $"'{text}' has no one bound to raise");
    }

    private static bool EndsBelow(Clause clause, ReleaseVersion needed) =>
        clause.Operator is not ("!=" or ">") && !clause.Contains(needed) && !(clause.LowerBound > needed);

    private static Clause? Lower(List<Clause> clauses) =>
        clauses.Where(clause => clause.LowerBound is not null).MaxBy(clause => clause.LowerBound);

    private static string Raise(string text, List<Clause> clauses, ReleaseVersion needed)
    {
        var (start, end) = (clauses[0].Start, clauses[^1].End);
        if (Lower(clauses) is not { } lower)
        {
            return $">={needed},{text[start..end]}";
        }

        var lead = text[lower.Start..(lower.End - lower.Operand.Length)];
        var clause = lower.Version >= needed ? text[lower.Start..lower.End]
            : lower.Operator == ">" ? lead.Insert(1, "=") + needed
            : lower.FixedNumbers == 0 ? lead + needed
            : lead + Ranged(lower, needed);
        return text[start..lower.Start] + clause + text[lower.End..end];
    }

    /// <summary>
    /// In <c>~=1.4</c>, <c>^1.4</c> and <c>==1.*</c> the count of numbers sets the cap. So that count stays, and a
    /// version that needs more numbers gets a clause of its own.
    /// </summary>
    private static string Ranged(Clause lower, ReleaseVersion needed)
    {
        var numbers = string.Join('.', lower.Version!.Release.Select((_, index) => needed.Number(index)));
        var cut = ReleaseVersion.Parse(needed.Epoch == 0 ? numbers : $"{needed.Epoch}!{numbers}");
        var wildcard = lower.IsWildcard ? ".*" : "";
        var keepsItsReach = !lower.IsWildcard
            && (lower with { Version = needed }).FixedNumbers == (lower with { Version = cut }).FixedNumbers
            && (lower.Operator != "~=" || needed.Release.Count > 1);
        return keepsItsReach ? needed.Text : cut == needed ? cut + wildcard : $"{cut}{wildcard},>={needed}";
    }
}

using Floorwalker.Analysis.Rules;

namespace Floorwalker.Review.Wording;

/// <summary>The findings of a check run: each cause once with its advice, and its places under it.</summary>
internal sealed class CauseList
{
    private const int MostBytes = 36_000;

    private readonly BoundedText _text = new(MostBytes);
    private readonly List<Finding> _unlisted = [];
    private readonly Links _links;
    private int _leftOut;

    public CauseList(IEnumerable<Cause> causes, Links links)
    {
        _links = links;
        foreach (var cause in causes)
        {
            Add(cause);
        }
    }

    /// <summary>The findings whose lines there was no room to name.</summary>
    public IReadOnlyList<Finding> Unlisted => _unlisted;

    public override string ToString() => _leftOut == 0 ? $"{_text}" : $"{_text}- and {_leftOut} more\n";

    /// <summary>The headline without the floor, which the heading above it has given.</summary>
    private static string Need(Finding finding)
    {
        var floor = $", but this project allows {finding.Floor}.";
        var headline = finding.Headline;
        return headline.EndsWith(floor, StringComparison.Ordinal) ? headline[..^floor.Length] : headline;
    }

    private static string Heading(Cause cause)
    {
        var lead = cause.Lead;
        if (!cause.IsFloor || lead.Rule.Id != Cause.TooNew)
        {
            return Prose.Of(lead.Headline.TrimEnd('.'));
        }

        var name = Prose.Distribution(lead.Distribution!);
        return $"{name} {Prose.Of(lead.Floor ?? "")} is too old for {Prose.Count(cause.Findings.Count(), "use")}";
    }

    private void Add(Cause cause)
    {
        var lead = cause.Lead;
        var severity = lead.Severity.ToString().ToLowerInvariant();
        _text.TryAppend(
            $"\n### {Heading(cause)}\n\n"
            + $"{_links.Provenance(lead)}{Prose.Of(lead.Advice)} ({severity}, {RuleLink(lead.Rule)})\n\n");
        foreach (var group in FindingGroup.Of(cause.Findings))
        {
            var saysMore = lead.Rule.Id == Cause.TooNew || group.First.Headline != lead.Headline;
            var detail = saysMore ? $": {Prose.Of(Need(group.First))}" : "";
            var isListed = _text.TryAppend($"- {_links.Place(group.Findings)}{detail}\n");
            _unlisted.AddRange(group.Findings.Skip(isListed ? Links.MostLines : 0));
            _leftOut += isListed ? 0 : 1;
        }
    }

    // Without a published manual, the name leads to the list of rules at the end of the summary.
    private string RuleLink(Rule rule) =>
        _links.HasDocs ? _links.Name(rule) : $"[{rule.Id}](#user-content-rule-{rule.Id})";
}

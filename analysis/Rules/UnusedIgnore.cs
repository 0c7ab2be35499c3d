using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Rules;

/// <summary>Reports a <c># floorwalker: ignore</c> that silences nothing. It runs after the other rules.</summary>
internal static class UnusedIgnore
{
    public static readonly Rule Rule =
        new("unused-ignore", Severity.Warning, "An ignore comment that silences nothing", OnByDefault: false);

    public static Finding OfBareComment(Span comment) =>
        new(Rule, comment, "ignore", "This ignore comment silences nothing.", "Delete it.");

    public static Finding OfName(Span comment, string name)
    {
        var quoted = Quote.Code(name);
        if (RuleCatalog.Find(name) is not null)
        {
            return new(Rule, comment, name, $"There is no {quoted} finding here to ignore.", "Take it out.");
        }

        var near = NearName.Find(name, RuleCatalog.All.Select(rule => rule.Id));
        var advice = near is null ? "`floorwalker explain` lists the rules." : $"Did you mean {Quote.Code(near)}?";
        return new(Rule, comment, name, $"{quoted} is no rule, so it silences nothing.", advice);
    }
}

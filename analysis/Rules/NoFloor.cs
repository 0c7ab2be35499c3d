using Floorwalker.Analysis.Semantics;

namespace Floorwalker.Analysis.Rules;

/// <summary>
/// Reports a dependency that has no lower bound though the code needs one. The report keeps one finding for each
/// dependency: that of the use which needs the most.
/// </summary>
internal static class NoFloor
{
    public static readonly Rule Rule = new("no-floor", Severity.Notice, "A dependency with no lower bound");

    public static IEnumerable<Finding> Check(RuleContext context) =>
        context.Shortfalls.Where(shortfall => !shortfall.HasBound).Select(Report);

    private static Finding Report(Shortfall shortfall)
    {
        var release = $"{Wording.Distribution(shortfall.Distribution)} {shortfall.Since}";
        var bound = Quote.Code($"{shortfall.Distribution}>={shortfall.Since}");
        return TooNew.Report(shortfall) with
        {
            Rule = Rule,
            Severity = Rule.Severity,
            Headline = $"{Wording.Api(shortfall.Symbol)} needs {release}, and this project sets no lower bound.",
            Advice = $"Declare {bound}.",
            Floor = null,
        };
    }
}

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
        context.FloorViolations.Where(violation => !violation.HasBound).Select(Report);

    private static Finding Report(FloorViolation violation)
    {
        var release = $"{Wording.Distribution(violation.Distribution)} {violation.Since}";
        var bound = Quote.Code($"{violation.Distribution}>={violation.Since}");
        return TooNew.Report(violation) with
        {
            Rule = Rule,
            Severity = Rule.Severity,
            Headline = $"{Wording.Api(violation.Symbol)} needs {release}, and this project sets no lower bound.",
            Advice = $"Declare {bound}.",
            Floor = null,
        };
    }
}

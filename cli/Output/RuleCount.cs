using Floorwalker.Analysis.Rules;

namespace Floorwalker.Cli.Output;

/// <summary>One row of <c>--statistics</c>.</summary>
internal sealed record RuleCount(Rule Rule, Severity Severity, int Count)
{
    /// <summary>The commonest first.</summary>
    public static IEnumerable<RuleCount> Of(IEnumerable<Finding> findings) => findings
        .GroupBy(finding => (finding.Rule, finding.Severity))
        .Select(group => new RuleCount(group.Key.Rule, group.Key.Severity, group.Count()))
        .OrderByDescending(row => row.Count)
        .ThenBy(row => row.Rule.Id, StringComparer.Ordinal);
}

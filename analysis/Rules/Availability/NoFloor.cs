using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Semantics;

namespace Floorwalker.Analysis.Rules;

/// <summary>
/// Reports Python or a dependency that has no lower bound though the code needs one. The report keeps one finding
/// for each: that of the use which needs the most.
/// </summary>
internal static class NoFloor
{
    public static readonly Rule Rule = new("no-floor", Severity.Notice, "A dependency with no lower bound");

    /// <summary>Nobody runs an older Python, so what this one has, such as f-strings, needs no bound.</summary>
    private static readonly ReleaseVersion OldestPythonInUse = ReleaseVersion.Parse("3.6");

    /// <summary>Users are likely to have an older release installed than one that is this young.</summary>
    private static readonly TimeSpan Recent = TimeSpan.FromDays(3 * 365);

    public static IEnumerable<Finding> Check(RuleContext context)
    {
        foreach (var violation in context.FloorViolations)
        {
            var claim = new FloorClaim(violation, context.File);
            if (!claim.IsPromised && IsWorthABound(claim))
            {
                yield return Report(claim);
            }
        }
    }

    /// <summary>Of one dependency's findings, those that call for a declared bound, or else all.</summary>
    public static IEnumerable<Finding> Strongest(IEnumerable<Finding> findings)
    {
        var withRemedy = findings.Where(finding => finding.Remedy is not null).ToList();
        return withRemedy.Count > 0 ? withRemedy : findings;
    }

    private static bool IsWorthABound(FloorClaim claim)
    {
        if (claim.Violation.Source.IsPython)
        {
            return claim.IsShipped && claim.Violation.Since > OldestPythonInUse;
        }

        // A test may import whatever its tools bring in: nobody installs those with their oldest dependencies.
        return claim.IsShipped || (claim.OwnDeclaration is not null && !claim.IsDeclaredForDevelopmentOnly);
    }

    private static bool NeedsRecentRelease(FloorViolation violation) =>
        violation.Source.Dependency?.AgeOf(violation.Since) < Recent;

    private static Finding Report(FloorClaim claim)
    {
        var violation = claim.Violation;
        var remedy = claim.Remedy();
        var origin = claim.OwnDeclaration ?? violation.Origin;
        var lack = claim.IsDeclaredForDevelopmentOnly
            ? "only a development group names it"
            : "this project sets no lower bound";
        return TooNew.Describe(violation) with
        {
            Rule = Rule,
            Severity = claim.IsShipped && NeedsRecentRelease(violation) ? Severity.Warning : Rule.Severity,
            Headline = $"{TooNew.Needs(violation)}, and {lack}.",
            Advice = FloorAdvice.ForUnbounded(violation, remedy),
            Floor = null,
            Origin = Origin.InFile(origin),
            Remedy = remedy,
        };
    }
}

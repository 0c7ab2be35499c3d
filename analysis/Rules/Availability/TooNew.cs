using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>
/// Reports what the floor lacks and a later release has. The tests pass, since they run on the later release, and the
/// code fails for each user who has an older one that the project allows.
/// </summary>
internal static class TooNew
{
    public static readonly Rule Rule = new("too-new", Severity.Error, "An API or a syntax that the floor lacks");

    public static IEnumerable<Finding> Check(RuleContext context)
    {
        foreach (var violation in context.FloorViolations)
        {
            // Without a lower bound nothing was promised; that is no-floor's business.
            var claim = new FloorClaim(violation, context.File);
            if (claim.IsPromised)
            {
                yield return Report(claim);
            }
        }
    }

    /// <summary>The place, the symbol and the releases of a violation, as a finding that has no words yet.</summary>
    public static Finding Describe(FloorViolation violation)
    {
        var symbol = violation.Symbol.Replace("`", "", StringComparison.Ordinal);
        return Rule.At(violation.Use, symbol, headline: "", advice: "") with
        {
            Distribution = violation.Distribution,
            Floor = violation.Floor.Text,
            Since = violation.Since.Text,
            Origin = Origin.InFile(violation.Origin),
        };
    }

    /// <summary>The opening of a headline: "`zip(strict=)` needs Python 3.10".</summary>
    public static string Needs(FloorViolation violation)
    {
        var symbol = violation.Symbol;
        var subject = violation.IsSyntax
            ? char.ToUpperInvariant(symbol[0]) + symbol[1..]
            : MismatchWording.Subject(violation.ShownName, violation.Mismatch);
        return $"{subject} needs {Wording.Distribution(violation.Distribution)} {violation.Since}";
    }

    private static Finding Report(FloorClaim claim)
    {
        var violation = claim.Violation;
        var remedy = claim.Remedy();
        var allows = IsGuarded(violation) ? "its guard lets in" : "this project allows";
        return Describe(violation) with
        {
            Severity = claim.IsBeyondPublishedFloor ? Severity.Notice : Rule.Severity,
            Headline = $"{Needs(violation)}, but {allows} {violation.Floor}.",
            Advice = FloorAdvice.ForPromised(violation, remedy),
            Remedy = remedy,
        };
    }

    /// <summary>Whether the floor of this use is set by a version test around it, and not by the manifest.</summary>
    private static bool IsGuarded(FloorViolation violation)
    {
        if (violation.Source.Dependency is not { } dependency)
        {
            return violation.Floor != ReleaseHistory.VersionOf(violation.Environment.Environments.Pythons.Lowest);
        }

        return violation.Environment.Key.Pins.ContainsKey(dependency.Key)
            && violation.Floor == violation.Source.Release!.Version;
    }
}

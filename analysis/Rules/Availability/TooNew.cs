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

    // Without a lower bound nothing was promised; that is no-floor's business.
    public static IEnumerable<Finding> Check(RuleContext context) =>
        context.FloorViolations.Where(violation => violation.HasBound).Select(Report);

    public static Finding Report(FloorViolation violation)
    {
        var symbol = violation.Symbol.Replace("`", "", StringComparison.Ordinal);
        return Rule.At(violation.Use, symbol, Headline(violation), Advice(violation)) with
        {
            Distribution = violation.Distribution,
            Floor = violation.Floor.Text,
            Since = violation.Since.Text,
            Origin = violation.Origin,
        };
    }

    private static string Headline(FloorViolation violation)
    {
        var symbol = violation.Symbol;
        var subject = violation.IsSyntax ? char.ToUpperInvariant(symbol[0]) + symbol[1..] : Wording.Api(symbol);
        var needs = $"{subject} needs {Wording.Distribution(violation.Distribution)} {violation.Since}";
        return IsGuarded(violation)
            ? $"{needs}, but its guard lets in {violation.Floor}."
            : $"{needs}, but this project allows {violation.Floor}.";
    }

    private static string Advice(FloorViolation violation)
    {
        var bound = Quote.Code($"{violation.Source.Dependency?.Name}>={violation.Since}");
        var raise = violation.Origin?.Through is null ? $"Raise it to {bound}" : $"Add {bound}";
        var otherwise = violation.IsSyntax ? "write it the older way" : $"guard the {Wording.Noun(violation.Use)}";
        return $"{raise}, or {otherwise}.";
    }

    /// <summary>Whether the floor of this use is set by a version test around it, and not by the manifest.</summary>
    private static bool IsGuarded(FloorViolation violation)
    {
        if (violation.Source.Dependency is not { } dependency)
        {
            return violation.Floor != ReleaseHistory.VersionOf(violation.Environment.Environments.Pythons.Lowest);
        }

        return violation.Environment.Selection.Pins.ContainsKey(dependency.Key)
            && violation.Floor == violation.Source.Release!.Version;
    }
}

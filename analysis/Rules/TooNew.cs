using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Symbols;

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
        context.Shortfalls.Where(shortfall => shortfall.HasBound).Select(Report);

    public static Finding Report(Shortfall shortfall)
    {
        var symbol = shortfall.Symbol.Replace("`", "", StringComparison.Ordinal);
        return Rule.At(shortfall.Use, symbol, Headline(shortfall), Advice(shortfall)) with
        {
            Distribution = shortfall.Distribution,
            Floor = shortfall.Floor.Text,
            Since = shortfall.Since.Text,
            Origin = shortfall.Origin,
        };
    }

    private static string Headline(Shortfall shortfall)
    {
        var symbol = shortfall.Symbol;
        var subject = shortfall.IsSyntax ? char.ToUpperInvariant(symbol[0]) + symbol[1..] : Wording.Api(symbol);
        var needs = $"{subject} needs {Wording.Distribution(shortfall.Distribution)} {shortfall.Since}";
        return IsGuarded(shortfall)
            ? $"{needs}, but its guard lets in {shortfall.Floor}."
            : $"{needs}, but this project allows {shortfall.Floor}.";
    }

    private static string Advice(Shortfall shortfall)
    {
        var bound = Quote.Code($"{shortfall.Shelf.Dependency?.Name}>={shortfall.Since}");
        var raise = shortfall.Origin?.Through is null ? $"Raise it to {bound}" : $"Add {bound}";
        var otherwise = shortfall.IsSyntax ? "write it the older way" : $"guard the {Wording.Noun(shortfall.Use)}";
        return $"{raise}, or {otherwise}.";
    }

    /// <summary>Whether the floor of this use is set by a version test around it, and not by the manifest.</summary>
    private static bool IsGuarded(Shortfall shortfall)
    {
        if (shortfall.Shelf.Dependency is not { } dependency)
        {
            return shortfall.Floor != Timeline.VersionOf(shortfall.World.Universe.Pythons.Lowest);
        }

        return shortfall.World.Selection.Pins.ContainsKey(dependency.Key)
            && shortfall.Floor == shortfall.Shelf.Release!.Version;
    }
}

using Floorwalker.Analysis.Semantics;

namespace Floorwalker.Analysis.Rules;

/// <summary>Reports what the floor has and the newest allowed release, which installers pick, lacks.</summary>
internal static class Removed
{
    public static readonly Rule Rule =
        new("removed", Severity.Warning, "An API that the floor has and the newest allowed release lacks");

    public static IEnumerable<Finding> Check(RuleContext context) => Removals.In(context.File).Select(Report);

    private static Finding Report(Removal removal)
    {
        var release = $"{Wording.Distribution(removal.Distribution)} {removal.GoneIn}";
        var subject = MismatchWording.Subject(removal.ShownName, removal.Mismatch);
        var fate = removal.Mismatch is null ? "is gone in" : "fails from";
        var headline = $"{subject} {fate} {release}, which this project allows.";
        return Rule.At(removal.Use, removal.Symbol, headline, Advice(removal)) with
        {
            Distribution = removal.Distribution,
            Floor = removal.Floor.Text,
            Origin = removal.Origin,
        };
    }

    private static string Advice(Removal removal)
    {
        var mend = removal.Mismatch is { } mismatch
            ? MismatchWording.Remedy(mismatch)
            : $"Replace or guard the {Wording.Noun(removal.Use)}";
        if (removal.Source.IsPython)
        {
            return $"{mend}.";
        }

        var cap = Quote.Code($"{removal.Distribution}<{removal.GoneIn}");
        return $"{mend}, or cap it with {cap}.";
    }
}

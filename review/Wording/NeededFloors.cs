using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;

namespace Floorwalker.Review.Wording;

/// <summary>The requirements that would settle the findings, to paste, under each manifest's name.</summary>
internal static class NeededFloors
{
    public static IEnumerable<string> Lines(IEnumerable<Finding> findings) => findings
        .Where(finding => finding is { Rule.Id: "too-new" or "no-floor", Distribution: not null })
        .Where(finding => ReleaseVersion.TryParse(finding.Since, out _))
        .GroupBy(finding => finding.Origin?.Path)
        .OrderBy(manifest => manifest.Key, StringComparer.Ordinal)
        .SelectMany(manifest => manifest
            .GroupBy(finding => finding.Distribution!)
            .Select(uses => Requirement(uses.Key, uses.MaxBy(use => ReleaseVersion.Parse(use.Since!))!.Since!))
            .Order(StringComparer.Ordinal)
            .Prepend(manifest.Key is null ? null : $"# {manifest.Key}"))
        .OfType<string>()

        // A line without backticks or line ends cannot close the block that it stands in.
        .Select(line => Prose.Code(line)[1..^1]);

    private static string Requirement(string distribution, string release) =>
        distribution == "python" ? $"requires-python = \">={release}\"" : $"{distribution}>={release}";
}

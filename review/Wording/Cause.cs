using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;

namespace Floorwalker.Review.Wording;

/// <summary>The findings that one decision settles: all that one floor lacks, or one rule's on one symbol.</summary>
internal sealed class Cause(string key, List<FindingGroup> groups)
{
    public const string TooNew = "too-new";
    public const string NoFloor = "no-floor";

    /// <summary>How often one cause is shown in the diff.</summary>
    public const int MostInline = 3;

    public string Key => key;

    public IReadOnlyList<FindingGroup> Groups => groups;

    public IEnumerable<Finding> Findings => groups.SelectMany(group => group.Findings);

    public bool IsFloor => IsAboutFloor(groups[0].First);

    /// <summary>The finding whose advice settles the others too.</summary>
    public Finding Lead => Neediest(Findings);

    public static List<Cause> Of(IEnumerable<FindingGroup> groups) =>
        [.. groups.GroupBy(KeyOf).Select(cause => new Cause(cause.Key, [.. cause]))];

    public static string KeyOf(FindingGroup group)
    {
        var first = group.First;
        if (!IsAboutFloor(first))
        {
            return $"{first.Rule.Id} {first.Symbol}";
        }

        return $"{first.Rule.Id} {first.Severity} {first.Distribution} {first.Origin?.Path}";
    }

    /// <summary>The first of those that need the latest release.</summary>
    public static Finding Neediest(IEnumerable<Finding> findings) => findings.OrderByDescending(NeededRelease).First();

    private static bool IsAboutFloor(Finding finding) =>
        finding is { Rule.Id: TooNew or NoFloor, Distribution: not null };

    private static ReleaseVersion? NeededRelease(Finding finding) =>
        ReleaseVersion.TryParse(finding.Since, out var release) ? release : null;
}

namespace Floorwalker.Review.Wording;

/// <summary>The body of a review, which speaks of the causes of its own comments and of nothing else.</summary>
internal static class ReviewText
{
    private const int MostToldBytes = 36_000;
    private const string SettledStart = "**Settled** as of ";

    /// <param name="head">The commit whose findings it tells now.</param>
    /// <param name="inline">The groups that have its inline comments.</param>
    /// <param name="told">The groups that it tells in their place.</param>
    /// <returns>The body without its marker.</returns>
    public static string Of(
        Summary summary, string head, IReadOnlyList<FindingGroup> inline, IReadOnlyList<FindingGroup> told)
    {
        var ownCauses = inline.Concat(told).Select(Cause.KeyOf).ToHashSet();
        if (ownCauses.Count == 0)
        {
            return $"{SettledStart}{Prose.Commit(head)}. What this review found is fixed or dismissed.\n";
        }

        var groups = summary.Standing.Where(group => ownCauses.Contains(Cause.KeyOf(group))).ToList();
        var findings = groups.SelectMany(group => group.Findings).ToList();
        var needed = findings.Select(finding => finding.Distribution).ToHashSet();
        var raises = summary.Plan.Raises.Where(raise => needed.Contains(raise.Use.Distribution)).ToList();
        var hasMore = groups.Count > inline.Count + told.Count;
        var pointer = hasMore ? " A few are shown here, and the check run lists them all by cause." : "";
        return $"{Prose.Severities(findings)} as of {Prose.Commit(head)}.{pointer}\n"
            + BoundedText.Section("Not shown inline", told.Select(group => Item(group, summary.Links)), MostToldBytes)
            + FloorText.Needed(summary, raises);
    }

    public static bool IsSettled(string body) => body.StartsWith(SettledStart, StringComparison.Ordinal);

    private static string Item(FindingGroup group, Links links)
    {
        var lead = Cause.Neediest(group.Findings);
        var place = links.Place(group.IsOnManifest ? [lead] : group.Findings);
        return $"{place}: **{Prose.Of(lead.Headline)}** {links.Provenance(lead)}{Prose.Of(lead.Advice)} "
            + $"({links.Name(lead.Rule)})";
    }
}

using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;
using Floorwalker.Review.Wording;

namespace Floorwalker.Review.Reviewing;

/// <summary>Tells a finding that is gone because it was mended from one that is gone for want of a check.</summary>
internal sealed class MendEvidence(AnalysisResult result)
{
    private readonly List<Unchecked> _gaps = [.. result.Report.Unchecked.Where(gap => !gap.Partly || gap.IsAccepted)];

    /// <summary>For an open comment that no finding matches any more.</summary>
    public bool Covers(BotComment comment)
    {
        if (result.SettingsFaults.Count > 0 || _gaps.Exists(gap => Concerns(gap, comment)))
        {
            return false;
        }

        // A later release may have stood in for the floor, which hides a finding although nothing has changed.
        var isReadInPart = result.Report.Unchecked.Any(gap => Concerns(gap, comment));
        return !isReadInPart || HasLineOrFloorChanged(comment);
    }

    /// <summary>For the findings that a review told in its body, and that are gone.</summary>
    public bool CoversToldIn(string review) =>
        result.SettingsFaults.Count == 0
        && !_gaps.Exists(gap => review.Contains(gap.Subject, StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether a gap is the comment's file, its dependency or the manifest that it names.</summary>
    private static bool Concerns(Unchecked gap, BotComment comment) =>
        gap.Subject == comment.Path
        || FindingGroup.SourceOf(gap.Subject) == comment.Marker.Source
        || comment.Body.Contains($"{Prose.Code(gap.Subject)} line ", StringComparison.Ordinal);

    private bool HasLineOrFloorChanged(BotComment comment)
    {
        var declarations = result.Report.Floors.Held
            .Where(floor => FindingGroup.SourceOf(floor.Distribution) == comment.Marker.Source)
            .Select(floor => $"declares {Quote.Code(floor.Origin?.Text ?? "")}");
        return comment.Posted.Line is null
            || !declarations.Any(text => comment.Body.Contains(text, StringComparison.Ordinal));
    }
}

using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;
using Floorwalker.Review.Commits;
using Floorwalker.Review.Wording;

namespace Floorwalker.Review.Reviewing;

/// <summary>A group of findings, with what has been said of it.</summary>
/// <param name="DismissedWith">The sentence that says who dismissed it; null while it stands.</param>
internal sealed record DiscussedGroup(FindingGroup Group, BotComment? Comment, string? DismissedWith)
{
    public bool IsNew => Comment is null && DismissedWith is null;
}

/// <summary>Pairs a report's findings with the comments that were posted before. Reading the head may block.</summary>
internal sealed class CommentReconciliation
{
    private readonly Change _change;
    private readonly IReadOnlyList<Dismissal> _dismissals;
    private readonly List<BotComment> _unpaired;

    public CommentReconciliation(
        AnalysisResult result, IEnumerable<BotComment> comments, IReadOnlyList<Dismissal> dismissals)
    {
        _change = result.Change;
        _dismissals = dismissals;

        // A fault that comes back after it was fixed is news again. A dismissal beats a comment that is open.
        _unpaired =
        [
            .. comments.Where(comment => comment.Marker.State != CommentState.Fixed)
                .OrderBy(comment => comment.IsOpen)
                .ThenBy(comment => comment.Id),
        ];
        Groups = JoinLoweredFloors(Pair(FindingGroup.Of(result.Report.Findings)));

        var evidence = new MendEvidence(result);
        var leftOpen = _unpaired.Where(comment => comment.IsOpen).ToLookup(evidence.Covers);
        Mended = [.. leftOpen[true]];
        Unproven = [.. leftOpen[false]];
    }

    public IReadOnlyList<DiscussedGroup> Groups { get; }

    /// <summary>The open comments whose fault is known to be gone.</summary>
    public IReadOnlyList<BotComment> Mended { get; }

    /// <summary>The open comments whose fault could not be looked for.</summary>
    public IReadOnlyList<BotComment> Unproven { get; }

    public IEnumerable<DiscussedGroup> Standing => Groups.Where(group => group.DismissedWith is null);

    private List<DiscussedGroup> Pair(List<FindingGroup> groups)
    {
        var inPlace = groups.ConvertAll(group => Take(group, comment => comment.Path == group.Path));

        // A comment keeps its path when its file is renamed.
        var paired = new List<DiscussedGroup>();
        foreach (var (group, own) in groups.Zip(inPlace))
        {
            var comment = own ?? Take(group, other => !_change.Head.HasFile(other.Path));
            paired.Add(new DiscussedGroup(group, comment, DismissalOf(group, comment)));
        }

        return paired;
    }

    private BotComment? Take(FindingGroup group, Func<BotComment, bool> fits)
    {
        var found = _unpaired.Find(comment => comment.Marker.Fingerprint == group.Fingerprint && fits(comment));
        if (found is not null)
        {
            _unpaired.Remove(found);
        }

        return found;
    }

    private string? DismissalOf(FindingGroup group, BotComment? comment)
    {
        if (comment?.Marker.State == CommentState.Dismissed)
        {
            return Dismissal.SentenceIn(comment.Body);
        }

        return _dismissals.FirstOrDefault(dismissal => dismissal.Keys.Contains(group.Key))?.Sentence;
    }

    /// <summary>Replaces the new groups of each lowered floor with one that stands on its manifest.</summary>
    private List<DiscussedGroup> JoinLoweredFloors(List<DiscussedGroup> groups)
    {
        var fresh = groups.Where(group => group.IsNew && group.Group.DeservesComment).Select(group => group.Group);
        var lowered = Cause.Of(fresh).FindAll(IsLoweredFloor);
        var joined = lowered.SelectMany(cause => cause.Groups).ToHashSet();
        var onManifests = lowered.ConvertAll(cause => FindingGroup.OnManifest(cause.Lead.Origin!.Path, cause.Groups));
        return [.. Pair(onManifests), .. groups.Where(group => !joined.Contains(group.Group))];
    }

    /// <summary>The change edits the floor's line, and a use that it does not edit now needs more.</summary>
    private bool IsLoweredFloor(Cause cause)
    {
        if (cause.Lead is not { Rule.Id: Cause.TooNew, Distribution: not null, Origin: { } origin })
        {
            return false;
        }

        var editsFloor = _change.LineAtHead(origin.Path, origin.Line) is { } line && _change.Adds(origin.Path, line);
        return editsFloor && !cause.Findings.All(IsOnAddedLine);
    }

    private bool IsOnAddedLine(Finding finding) => _change.Adds(finding.Path, finding.Span.Line);
}

using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Review.Commits;
using Floorwalker.Review.GitHub;
using Floorwalker.Review.GitHub.Models;
using Floorwalker.Review.Wording;

namespace Floorwalker.Review.Reviewing;

/// <summary>What has been said in a pull request, as far as it bears on a review.</summary>
internal sealed record Discussion(IReadOnlyList<BotComment> Comments, IReadOnlyList<Dismissal> Dismissals)
{
    /// <param name="pull">Its counts of comments save requests, when it is at hand.</param>
    public static async Task<Discussion> ReadAsync(
        RemoteRepository repository, int number, PullRequest? pull, Report report)
    {
        var comments = pull?.ReviewComments == 0 ? [] : await new BotComments(repository, number).ListAsync();
        var mayBeDismissed = report.Findings.Count > 0 && pull?.Comments != 0;
        var dismissals = mayBeDismissed ? await new BotAnswers(repository, number).DismissalsAsync() : [];
        return new Discussion(comments, dismissals);
    }
}

/// <summary>An analysis beside the discussion so far: what stands, what would settle it, and where to say so.</summary>
internal sealed class Assessment
{
    private readonly RemoteRepository _repository;

    /// <summary>Where each declaration stands at the head; null when the head lacks its line.</summary>
    private readonly Dictionary<Origin, int?> _linesAtHead;

    private readonly Dictionary<Origin, string> _addresses;

    private Assessment(RemoteRepository repository, AnalysisResult result, Discussion discussion, Uri? docs)
    {
        _repository = repository;
        Result = result;
        Comments = new CommentReconciliation(result, discussion.Comments, discussion.Dismissals);

        var report = result.Report;
        var origins = report.Findings.Select(finding => finding.Origin)
            .Concat(report.Floors.Held.Select(floor => floor.Origin))
            .OfType<Origin>()
            .ToHashSet();
        _linesAtHead = origins.ToDictionary(origin => origin, origin => Change.LineAtHead(origin.Path, origin.Line));
        _addresses = origins.ToDictionary(origin => origin, AddressOf);

        var standing = Comments.Standing.Select(discussed => discussed.Group).ToList();
        var dismissed = Comments.Groups.Where(discussed => discussed.DismissedWith is not null);
        var plan = RaisePlan.For(Change.MergedHead, standing.SelectMany(group => group.Findings));
        var links = new Links((path, line) => repository.LinkTo(Head, path, line), origin => _addresses[origin], docs);
        Summary = new Summary(report, standing, plan, links)
        {
            Dismissed = [.. dismissed.Select(entry => new DismissedGroup(entry.Group, entry.DismissedWith!))],
            Notes = [.. Notes()],
        };
    }

    public AnalysisResult Result { get; }

    public CommentReconciliation Comments { get; }

    public Summary Summary { get; }

    public string Head => Change.Head.Commit;

    private Change Change => Result.Change;

    /// <summary>It reads manifests, and so runs on a thread of its own.</summary>
    public static Task<Assessment> MakeAsync(
        RemoteRepository repository, AnalysisResult result, Discussion discussion, Uri? docs)
    {
        return AnalysisPool.OnOwnThread(() => new Assessment(repository, result, discussion, docs));
    }

    /// <summary>The first of a group's lines that can take a comment; null when the diff shows none.</summary>
    public int? AnchorOf(FindingGroup group)
    {
        if (group.IsOnManifest)
        {
            return _linesAtHead[Cause.Neediest(group.Findings).Origin!];
        }

        return group.Findings.FirstOrDefault(finding => Change.Shows(finding.Path, finding.Span.Line))?.Span.Line;
    }

    /// <summary>What a group's open comment says.</summary>
    public string CommentOn(FindingGroup group)
    {
        if (group.IsOnManifest)
        {
            var origin = Cause.Neediest(group.Findings).Origin!;
            var raise = Summary.Plan.Raises.FirstOrDefault(raise => raise.Origin == origin);
            return CommentText.OnManifest(group, raise?.EditedLine, Summary.Links);
        }

        var line = AnchorOf(group);
        var anchor = group.Findings.FirstOrDefault(finding => finding.Span.Line == line) ?? group.First;
        return CommentText.OnCode(group, anchor, Summary.Links);
    }

    private string AddressOf(Origin origin)
    {
        // A manifest that the head has broken is read from the base.
        var isBroken = Result.Report.Unchecked.Any(gap => gap.Subject == origin.Path && !gap.Partly);
        if (isBroken)
        {
            return _repository.LinkTo(Change.BaseTip.Commit, origin.Path, origin.Line);
        }

        if (_linesAtHead[origin] is { } line)
        {
            return _repository.LinkTo(Head, origin.Path, line);
        }

        var lineAtTip = Change.LineAtTip(origin.Path, origin.Line) ?? origin.Line;
        return _repository.LinkTo(Change.BaseTip.Commit, origin.Path, lineAtTip);
    }

    private IEnumerable<string> Notes()
    {
        foreach (var fault in Result.SettingsFaults)
        {
            yield return $"The base branch's settings are not valid, so the defaults were used: {fault}";
        }

        if (!Change.Listing.IsComplete)
        {
            yield return $"GitHub lists only {Change.Listing.Files.Count} files of this change. The rest were found "
                + "by comparing the commits, and can have no inline comments.";
        }
    }
}

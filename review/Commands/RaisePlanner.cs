using Floorwalker.Analysis.Checking;
using Floorwalker.Review.Commits;
using Floorwalker.Review.GitHub;
using Floorwalker.Review.GitHub.Models;
using Floorwalker.Review.Reviewing;

namespace Floorwalker.Review.Commands;

/// <summary>The edits to a pull request's branch that raise its floors.</summary>
/// <param name="Edits">Of the head's own files. Null when the base branch has changed the same lines.</param>
/// <param name="Executables">Those of their paths that have the executable bit.</param>
internal sealed record BranchRaise(
    IReadOnlyList<ManifestEdit>? Edits,
    IReadOnlySet<string> Executables,
    IReadOnlyList<FloorRaise> Raises,
    IReadOnlyList<StaleLock> StaleLocks);

/// <summary>
/// Plans the raises that settle a pull request's findings, but for the dismissed ones. A raised floor can bring more
/// to light, such as a late method of a class that the old floor lacked, so it checks again until nothing changes.
/// </summary>
internal sealed class RaisePlanner(ChangeAnalyzer analyzer)
{
    /// <summary>Bounds only rise, so the rounds end by themselves long before this.</summary>
    private const int MostRounds = 10;

    public async Task<BranchRaise> PlanAsync(RemoteRepository repository, PullRequest pull)
    {
        var cancellation = repository.Session.Cancellation;
        var listing = await new ChangeLister(repository).OfPullAsync(pull);
        var result = await analyzer.RunAsync(repository, listing, [], cancellation);
        var discussion = await Discussion.ReadAsync(repository, pull.Number, pull, result.Report);
        var edits = new List<ManifestEdit>();
        var plans = new List<RaisePlan>();
        while (plans.Count < MostRounds)
        {
            var plan = await AnalysisPool.OnOwnThread(() => PlanRound(result, discussion, edits));
            plans.Add(plan);
            if (plan.Edits.Count == 0)
            {
                break;
            }

            edits = Join(edits, plan.Edits);
            result = await analyzer.RunAsync(repository, listing, edits, cancellation);
        }

        return await AnalysisPool.OnOwnThread(() => Describe(result.Change.Head, edits, plans));
    }

    private static RaisePlan PlanRound(AnalysisResult result, Discussion discussion, List<ManifestEdit> edits)
    {
        var standing = new CommentReconciliation(result, discussion.Comments, discussion.Dismissals).Standing;
        var findings = standing.SelectMany(discussed => discussed.Group.Findings);
        return RaisePlan.For(ChangeAnalyzer.WithEdits(result.Change.MergedHead, edits), findings);
    }

    private static List<ManifestEdit> Join(List<ManifestEdit> earlier, IReadOnlyList<ManifestEdit> later)
    {
        var byPath = earlier.Concat(later).GroupBy(edit => edit.Path);
        return [.. byPath.Select(steps => steps.First() with { After = steps.Last().After })];
    }

    private static BranchRaise Describe(CommitTree head, List<ManifestEdit> edits, List<RaisePlan> plans)
    {
        var made = plans.SelectMany(plan => plan.Raises)
            .Where(raise => raise.Refusal is null)
            .GroupBy(raise => (raise.Distribution, raise.Origin?.Path, raise.Origin?.Line))
            .Select(steps => steps.Last());
        var refused = plans[^1].Raises.Where(raise => raise.Refusal is not null);
        var locks = plans.SelectMany(plan => plan.StaleLocks).Distinct();
        var onHead = edits.Select(edit => OnHead(head, edit)).OfType<ManifestEdit>().ToList();
        var executables = onHead.Select(edit => edit.Path).Where(path => head.Locate(path).Entry!.IsExecutable);
        return new BranchRaise(
            onHead.Count == edits.Count ? onHead : null, executables.ToHashSet(), [.. made, .. refused], [.. locks]);
    }

    /// <summary>Carries an edit of the merge's manifest over to the head's; null when it does not apply.</summary>
    private static ManifestEdit? OnHead(CommitTree head, ManifestEdit edit)
    {
        if (head.Read(edit.Path) is not { } before)
        {
            return null;
        }

        var after = before.SequenceEqual(edit.Before) ? edit.After : TextMerge.Of(edit.Before, edit.After, before);
        if (after is null || after.SequenceEqual(before))
        {
            return null;
        }

        // A symbolic link stays one, and the file that it leads to is edited.
        return new ManifestEdit(head.Locate(edit.Path).Real, before, after);
    }
}

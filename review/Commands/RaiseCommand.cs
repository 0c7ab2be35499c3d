using Floorwalker.Review.Commits;
using Floorwalker.Review.GitHub;
using Floorwalker.Review.GitHub.Models;
using Floorwalker.Review.Jobs;
using Floorwalker.Review.Reviewing;
using Floorwalker.Review.Wording;

namespace Floorwalker.Review.Commands;

/// <summary>Commits the floors that a pull request needs, or answers with the patch where the App cannot.</summary>
internal sealed class RaiseCommand(RaisePlanner planner, TimeProvider time)
{
    public async Task<JobResult> RunAsync(CommandContext context, PullRequest pull)
    {
        if (await context.IsAnsweredAsync())
        {
            // An earlier try may have been cut short after its answer, before the new head's review was queued.
            var hasRaised = await IsOwnCommitAsync(context, pull.Head.Sha);
            return hasRaised ? Raised(context.Job, pull.Head.Sha, parent: null) : new JobResult("already answered");
        }

        if (!await WasReviewedAsync(context, pull))
        {
            return await AnswerUnreviewedAsync(context, pull);
        }

        var plan = await planner.PlanAsync(context.Repository, pull);
        if (plan.Edits is null)
        {
            return await DeclineAsync(context, RaiseText.BaseHasMoved);
        }

        if (plan.Edits.Count == 0)
        {
            return await DeclineAsync(context, RaiseText.NothingToCommit(plan.Raises));
        }

        if (ObstacleTo(context.Repository, pull) is { } obstacle)
        {
            return await AnswerWithPatchAsync(context, obstacle, plan);
        }

        string? commit;
        try
        {
            commit = await CommitAsync(context, pull, plan);
        }
        catch (GitHubException error) when (error.IsRefusal)
        {
            // A protected branch, say.
            return await AnswerWithPatchAsync(context, $"The App cannot push. {Prose.Of(error.Message)}.", plan);
        }

        if (commit is null)
        {
            return await DeclineAsync(context, RaiseText.NotReviewed);
        }

        await context.AnswerAsync(RaiseText.Committed(commit, plan.Raises, plan.StaleLocks));
        return Raised(context.Job, commit, pull.Head.Sha);
    }

    /// <summary>
    /// Whether the head had its verdict when the command was given. No later head can have had one, so a job that
    /// runs again never commits a second time.
    /// </summary>
    private static async Task<bool> WasReviewedAsync(CommandContext context, PullRequest pull)
    {
        var job = context.Job;
        if (job.Head is not null && job.Head != pull.Head.Sha)
        {
            return false;
        }

        var review = job.Then(JobKind.PullRequest, job.Number, pull.Head.Sha);
        var verdicts = await new CheckRunWriter(context.Repository, review).VerdictsAsync();
        return !verdicts.TrueForAll(run => run.CompletedAt > context.Command.Written);
    }

    private static string? ObstacleTo(RemoteRepository repository, PullRequest pull)
    {
        var isOwnBranch = repository.FullName.Equals(pull.Head.Repo?.FullName, StringComparison.OrdinalIgnoreCase);
        if (!isOwnBranch || pull.Head.Ref is null)
        {
            return RaiseText.Fork;
        }

        return repository.MayWriteContents ? null : RaiseText.NoPermission;
    }

    private static Task<string?> CommitAsync(CommandContext context, PullRequest pull, BranchRaise plan)
    {
        var files = plan.Edits!.Select(
            edit => new FileToCommit(edit.Path, edit.After, plan.Executables.Contains(edit.Path)));
        var message = RaiseText.CommitMessage(plan.Raises, context.Command.Author, TrailerOf(context.Job));
        return new BranchWriter(context.Repository, pull.Head.Ref!).CommitAsync(pull.Head.Sha, [.. files], message);
    }

    private static string TrailerOf(Job job) => $"Floorwalker-Job: {job.Id}";

    private static async Task<bool> IsOwnCommitAsync(CommandContext context, string sha)
    {
        var commit = await context.Repository.GetAsync<GitCommit>($"git/commits/{sha}").UnlessRefused();
        return commit?.Message?.Contains(TrailerOf(context.Job), StringComparison.Ordinal) == true;
    }

    private static async Task<JobResult> DeclineAsync(CommandContext context, string answer)
    {
        await context.AnswerAsync(answer);
        return new JobResult("nothing raised");
    }

    private static async Task<JobResult> AnswerWithPatchAsync(CommandContext context, string obstacle, BranchRaise plan)
    {
        var patch = string.Concat(plan.Edits!.Select(edit => edit.Diff(edit.Path)));
        await context.AnswerAsync(RaiseText.AsPatch(obstacle, patch, plan.Raises, plan.StaleLocks));
        return new JobResult("answered with a patch");
    }

    /// <summary>The head may be the very commit that an earlier try made before it was cut short.</summary>
    private async Task<JobResult> AnswerUnreviewedAsync(CommandContext context, PullRequest pull)
    {
        var head = pull.Head;
        if (!await IsOwnCommitAsync(context, head.Sha))
        {
            return await DeclineAsync(context, RaiseText.NotReviewed);
        }

        await context.AnswerAsync(RaiseText.CommittedEarlier(head.Sha));
        return Raised(context.Job, head.Sha, parent: null);
    }

    /// <summary>The new head is reviewed even if the delivery of its push is lost.</summary>
    private JobResult Raised(Job job, string commit, string? parent)
    {
        var review = job.Then(JobKind.PullRequest, job.Number, commit) with
        {
            Requested = false,
            Before = parent,
            Received = time.GetUtcNow(),
        };
        return new JobResult("raised") { Next = [review] };
    }
}

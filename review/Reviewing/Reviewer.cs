using Floorwalker.Review.Commits;
using Floorwalker.Review.GitHub;
using Floorwalker.Review.GitHub.Models;
using Floorwalker.Review.Hosting;
using Floorwalker.Review.Jobs;
using Floorwalker.Review.Wording;

namespace Floorwalker.Review.Reviewing;

/// <summary>
/// Brings one head's comments and check run into line with its findings. All that it remembers is on GitHub, so it
/// can be stopped anywhere and run again.
/// </summary>
internal sealed class Reviewer(ChangeAnalyzer analyzer, BotSettings settings, TimeProvider time)
{
    /// <summary>How long GitHub's API may go on showing the head that a push has replaced.</summary>
    private static readonly TimeSpan Lag = TimeSpan.FromSeconds(8);

    public async Task<JobResult> ReviewPullAsync(RemoteRepository repository, Job job)
    {
        var pull = await repository.GetPullAsync(job.Number);
        var showsOlderHead = pull.Head.Sha != job.Head && pull.Head.Sha == job.Before;
        if (showsOlderHead && time.GetUtcNow() - job.Received < Lag)
        {
            return JobResult.Wait("early", TimeSpan.FromSeconds(1));
        }

        var run = new CheckRunWriter(repository, job);
        var watch = new PullWatch(repository, pull, job.Head!);
        var done = watch.WasCurrent ? await ReviewAsync(repository, watch, run) : null;
        return done ?? await YieldAsync(repository, job, run, watch.Latest);
    }

    /// <summary>A merge group gets a check run alone, in which its pull request's dismissals hold.</summary>
    public async Task<JobResult> ReviewMergeGroupAsync(RemoteRepository repository, Job job)
    {
        var run = new CheckRunWriter(repository, job);
        var listing = new ChangeLister(repository).OfMergeGroupAsync(job.Base!, job.Head!);
        var result = (await AnalyzeAsync(repository, listing, run, () => Task.FromResult(true)))!;
        var discussion = job.Number == 0
            ? null
            : await Discussion.ReadAsync(repository, job.Number, pull: null, result.Report).UnlessRefused();
        var assessment = await Assessment.MakeAsync(repository, result, discussion ?? new([], []), settings.DocsUrl);
        return await CompleteAsync(run, assessment.Summary, result);
    }

    /// <summary>Makes way for the newer head, and sees to it in case its own delivery was lost.</summary>
    private static async Task<JobResult> YieldAsync(
        RemoteRepository repository, Job job, CheckRunWriter run, PullRequest now)
    {
        await run.CancelAsync();
        if (!now.IsOpen)
        {
            return new JobResult("closed");
        }

        var next = job.Then(JobKind.PullRequest, job.Number, now.Head.Sha);
        var isOwed = job.Requested || await new CheckRunWriter(repository, next).VerdictsAsync() is [];
        return new JobResult("superseded") { Next = isOwed ? [next] : [] };
    }

    private static async Task<JobResult> CompleteAsync(CheckRunWriter run, Summary summary, AnalysisResult result)
    {
        var ending = CheckRunResult.OfChange(summary, result);
        await run.CompleteAsync(ending);
        return new JobResult(ending.Conclusion)
        {
            Files = result.Report.FilesChecked,
            Findings = summary.Findings.Count(),
        };
    }

    private static async Task ApplyAsync(List<Func<Task>> edits)
    {
        foreach (var edit in edits)
        {
            await edit();
        }
    }

    /// <returns>Null when the pull request has moved on.</returns>
    private async Task<JobResult?> ReviewAsync(RemoteRepository repository, PullWatch watch, CheckRunWriter run)
    {
        var pull = watch.Latest;
        var listing = new ChangeLister(repository).OfPullAsync(pull);
        if (await AnalyzeAsync(repository, listing, run, watch.IsCurrentAsync) is not { } result)
        {
            return null;
        }

        var discussion = await Discussion.ReadAsync(repository, pull.Number, pull, result.Report);
        var assessment = await Assessment.MakeAsync(repository, result, discussion, settings.DocsUrl);
        var summary = assessment.Summary with { TakesCommands = true };
        var reviews = new BotReviews(repository, pull.Number);
        var poster = new ReviewPoster(reviews, assessment, summary);
        var upkeep = new ReviewUpkeep(assessment, summary);
        var news = await poster.FindNewsAsync();
        var commentEdits = upkeep.CommentEdits(new BotComments(repository, pull.Number));

        // A check run is true of its commit whatever has been pushed since, but comments are about the newest.
        var dependsOnHead = news.Count > 0 || commentEdits.Count > 0 || result.Change.Listing.MayMixHeads;
        if (dependsOnHead && !await watch.IsCurrentAsync())
        {
            return null;
        }

        var posted = 0;
        try
        {
            posted = news.Count == 0 ? 0 : await poster.PostAsync(news, watch.IsCurrentAsync);
        }
        catch (GitHubException error) when (error.IsRefusal)
        {
            if (!await watch.IsCurrentAsync())
            {
                return null;
            }

            // A locked conversation, say. The check run still tells everything.
            summary = summary with { Notes = [.. summary.Notes, $"No review was posted. {error.Message}"] };
        }

        await ApplyAsync(commentEdits);
        var done = await CompleteAsync(run, summary, result);

        // Nobody waits for this, so it comes after the check run.
        var reviewEdits = await upkeep.ReviewEditsAsync(reviews);
        if (reviewEdits.Count > 0 && await watch.IsCurrentAsync())
        {
            await ApplyAsync(reviewEdits);
        }

        return done with { NewComments = posted };
    }

    private Task<AnalysisResult?> AnalyzeAsync(
        RemoteRepository repository, Task<ChangeListing> listing, CheckRunWriter run, Func<Task<bool>> isCurrent)
    {
        var progress = new ProgressWatch(run, time, repository.Session.Cancellation);
        return progress.WatchAsync(RunAsync, isCurrent);

        async Task<AnalysisResult> RunAsync(CancellationToken stop) =>
            await analyzer.RunAsync(repository, await listing, edits: [], stop);
    }
}

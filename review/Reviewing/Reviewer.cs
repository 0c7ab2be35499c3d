using Floorwalker.Analysis.Packaging;
using Floorwalker.Review.Commits;
using Floorwalker.Review.GitHub;
using Floorwalker.Review.Jobs;
using Floorwalker.Review.Wording;
using Octokit;

namespace Floorwalker.Review.Reviewing;

/// <summary>
/// Brings one head's comments and check run into line with its findings. All that it remembers is on GitHub, so it
/// can be stopped anywhere and run again.
/// </summary>
internal sealed class Reviewer(ChangeAnalyzer analyzer, ObjectCache cache, TimeProvider time)
{
    /// <summary>A quicker review shows no run in progress, which saves a write and the pause after it.</summary>
    private static readonly TimeSpan ShowProgressAfter = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan LookForPushEvery = TimeSpan.FromSeconds(10);

    /// <returns>The jobs that follow from this one.</returns>
    public async Task<IReadOnlyList<Job>> ReviewPullAsync(RemoteRepository repository, Job job, PullRequest pull)
    {
        var run = new CheckRunWriter(repository, job);
        var now = pull;
        if (!IsCurrent()
            || await WatchAsync(Change.OfPullAsync(repository, cache, pull), repository, run, IsStillCurrentAsync)
                is not { } judged)
        {
            return await YieldAsync(repository, job, run, now);
        }

        var comments = new BotComments(repository, job.Number);
        var comparison = await CompareAsync(judged, await comments.ListAsync());
        var summary = Summarize(repository, judged, comparison);
        if (!await IsStillCurrentAsync())
        {
            return await YieldAsync(repository, job, run, now);
        }

        try
        {
            await new ReviewPoster(repository, job.Number, judged.Change, summary).PostAsync(comparison.Uncommented);
        }
        catch (ApiException error) when (Failures.IsRefusal(error))
        {
            if (!await IsStillCurrentAsync())
            {
                return await YieldAsync(repository, job, run, now);
            }

            // A locked conversation, say. The check run still tells everything.
            summary = summary with { Notes = [.. summary.Notes, $"No review was posted. {Failures.Describe(error)}"] };
        }

        await TidyAsync(comments, comparison, judged.Change, summary.Link);
        await run.CompleteAsync(judged.VerdictOn(summary));
        return [];

        bool IsCurrent() => IsOpen(now) && now.Head.Sha == job.Head && now.Base.Ref == pull.Base.Ref;

        async Task<bool> IsStillCurrentAsync()
        {
            now = await repository.GetPullAsync(job.Number);
            return IsCurrent();
        }
    }

    /// <summary>A merge group gets a check run alone, in which its pull request's dismissals hold.</summary>
    public async Task ReviewMergeGroupAsync(RemoteRepository repository, Job job)
    {
        var run = new CheckRunWriter(repository, job);
        var change = Change.BetweenAsync(repository, cache, job.Base!, job.Head!);
        var judged = (await WatchAsync(change, repository, run, () => Task.FromResult(true)))!;
        var said = job.Number == 0 ? [] : await new BotComments(repository, job.Number).ListAsync().UnlessRefused();
        var summary = Summarize(repository, judged, await CompareAsync(judged, said ?? []));
        await run.CompleteAsync(judged.VerdictOn(summary));
    }

    public static bool IsOpen(PullRequest pull) => pull.State.StringValue != "closed";

    /// <summary>Makes way for the newer head, and sees to it in case its own delivery was lost.</summary>
    private static async Task<IReadOnlyList<Job>> YieldAsync(
        RemoteRepository repository, Job job, CheckRunWriter run, PullRequest now)
    {
        await run.CancelAsync();
        var next = job.Then(JobKind.PullRequest, job.Number, now.Head.Sha);
        var isOwed = IsOpen(now) && (job.Requested || !await new CheckRunWriter(repository, next).HasVerdictAsync());
        return isOwed ? [next] : [];
    }

    // Without settings nothing was looked at, so no comment is known to be mended.
    private static Task<Comparison> CompareAsync(Judgement judged, List<BotComment> said) => ChangeAnalyzer.OnOwnThread(
        () => Comparison.Of(judged.Report, judged.Obstacle is null ? said : [], judged.Change.Head));

    private static Summary Summarize(RemoteRepository repository, Judgement judged, Comparison comparison)
    {
        var (change, report) = (judged.Change, judged.Report);
        return new Summary(report, comparison.Standing, comparison.Dismissed, Link)
        {
            Notes = change.CutAt is { } listed
                ? [$"GitHub lists only {listed} files of this change. The rest were found by comparing the commits, "
                    + "and can have no inline comments."]
                : [],
        };

        // A manifest that the head has broken is read from the base.
        string Link(Origin origin) => repository.LinkTo(
            (report.Unchecked.Any(gap => gap.Subject == origin.Path && !gap.Partly)
                ? change.MergeBase
                : change.Head).Commit,
            origin.Path,
            origin.Line);
    }

    private static async Task TidyAsync(
        BotComments comments, Comparison comparison, Change change, Func<Origin, string> link)
    {
        foreach (var comment in comparison.Gone)
        {
            await comments.ClearAsync(comment, change.Head.Commit);
        }

        var open = comparison.Pairs.Where(pair => pair.Comment?.Marker.State == CommentState.Open);
        foreach (var (topic, comment) in open)
        {
            var body = CommentText.Open(topic, ReviewPoster.AnchorOf(topic, change) ?? topic.First, link);
            if (CommentText.Differ(comment!.Body, body))
            {
                await comments.EditAsync(comment, body).UnlessRefused();
            }
        }
    }

    /// <summary>Analyses a change, showing progress when that takes a while; null when it is superseded.</summary>
    private async Task<Judgement?> WatchAsync(
        Task<Change> change, RemoteRepository repository, CheckRunWriter run, Func<Task<bool>> isCurrent)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(repository.Session.Cancellation);
        var work = AnalyzeAsync(stop.Token);
        try
        {
            for (var wait = ShowProgressAfter; !await EndsWithinAsync(wait); wait = LookForPushEvery)
            {
                if (wait == LookForPushEvery && !await isCurrent())
                {
                    return null;
                }

                await run.StartAsync();
            }

            return await work;
        }
        finally
        {
            await stop.CancelAsync();
        }

        async Task<Judgement> AnalyzeAsync(CancellationToken cancellation) =>
            await analyzer.RunAsync(repository.FullName, await change, cancellation);

        async Task<bool> EndsWithinAsync(TimeSpan wait)
        {
            await Task.WhenAny(work, Task.Delay(wait, time, stop.Token));
            stop.Token.ThrowIfCancellationRequested();
            return work.IsCompleted;
        }
    }
}

using Floorwalker.Review.Commands;
using Floorwalker.Review.GitHub;
using Floorwalker.Review.Jobs;
using Floorwalker.Review.Reviewing;

namespace Floorwalker.Review.Hosting;

/// <summary>Does one try of a job of any kind, under its lock and within a time limit.</summary>
internal sealed class JobHandler(
    GitHubApp app,
    Reviewer reviewer,
    CommandHandler commands,
    FirstReporter firstReporter,
    IPullRequestLocks locks,
    BotSettings settings,
    TimeProvider time)
{
    /// <summary>Well before any host's own limit, which would end other jobs too.</summary>
    public static readonly TimeSpan LongestTry = TimeSpan.FromMinutes(10);

    private static readonly JobResult Locked = JobResult.Wait("locked", TimeSpan.FromSeconds(1));

    public async Task<JobResult> RunAsync(Job job, CancellationToken cancellation)
    {
        // It may have been queued before the operator narrowed the list.
        if (job.Owner.Length > 0 && !settings.ServesOwner(job.Owner))
        {
            return new JobResult("not served");
        }

        return await WithLockAsync(job, repository => WorkUnlessGoneAsync(repository, job), cancellation);
    }

    /// <summary>Closes the job's check run with the reason why it was given up.</summary>
    public Task<JobResult> CloseAsync(Job job, string reason, CancellationToken cancellation)
    {
        return WithLockAsync(job, CloseUnlessRefusedAsync, cancellation);

        // After a refusal there is nobody to tell: the App was uninstalled, or the commit is gone.
        async Task<JobResult> CloseUnlessRefusedAsync(RemoteRepository repository)
        {
            await CloseRunAsync(repository, job, reason).IsAccepted();
            return new JobResult("given up");
        }
    }

    private static async Task CloseRunAsync(RemoteRepository repository, Job job, string reason)
    {
        var head = job.Kind switch
        {
            JobKind.PullRequest or JobKind.MergeGroup => job.Head,
            JobKind.FirstReport => job.Head ?? await FirstReporter.DefaultTipAsync(repository),
            _ => null,
        };
        if (head is not null)
        {
            await new CheckRunWriter(repository, job with { Head = head }).GiveUpAsync(reason);
        }
    }

    private async Task<JobResult> WorkUnlessGoneAsync(RemoteRepository repository, Job job)
    {
        try
        {
            return await WorkAsync(repository, job);
        }
        catch (Exception error) when (Outage.Unwrap(error) is GitHubException { IsRefusal: true })
        {
            if (job.Kind != JobKind.Installation && await repository.GetInfoAsync().IsAccepted())
            {
                throw;
            }

            return new JobResult("deleted or uninstalled");
        }
    }

    private async Task<JobResult> WorkAsync(RemoteRepository repository, Job job) => job.Kind switch
    {
        JobKind.Command => await commands.RunAsync(repository, job),
        JobKind.Rerun => new JobResult("planned") { Next = await Rerun.FindAsync(repository, job) },
        JobKind.MergeGroup => await reviewer.ReviewMergeGroupAsync(repository, job),
        JobKind.Installation => await firstReporter.PlanAsync(repository.Session, job),
        JobKind.FirstReport => await firstReporter.ReportAsync(repository, job),
        _ => await reviewer.ReviewPullAsync(repository, job),
    };

    private async Task<JobResult> WithLockAsync(
        Job job, Func<RemoteRepository, Task<JobResult>> work, CancellationToken cancellation)
    {
        await using var held = await locks.TryAcquireAsync(job.LockKey, cancellation);
        if (held is null)
        {
            return Locked;
        }

        using var deadline = new CancellationTokenSource(LongestTry, time);
        using var end = CancellationTokenSource.CreateLinkedTokenSource(cancellation, held.Lost, deadline.Token);
        using var session = app.Connect(job.Installation, end.Token);
        try
        {
            var result = await work(new RemoteRepository(app, session, job.Repository));
            return result with { Requests = session.Requests };
        }
        catch (Exception) when (held.Lost.IsCancellationRequested)
        {
            return Locked;
        }
        finally
        {
            // An analysis that was left behind must not go on calling GitHub.
            await end.CancelAsync();
        }
    }
}

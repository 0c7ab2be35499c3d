using Floorwalker.Review.Jobs;
using Floorwalker.Server.Serve;

namespace Floorwalker.Review.Tests;

public sealed class SqliteJobQueueTests
{
    [Fact]
    public async Task A_long_backlog_comes_whole_and_in_order_without_the_jobs_that_are_not_due()
    {
        var clock = new SkippingClock();
        using var scratch = new ScratchFolder();
        using var queue = new SqliteJobQueue(scratch.Root, clock);
        var ids = Enumerable.Range(0, 150).Select(number => $"job {number}").ToList();
        var later = clock.GetUtcNow().AddMinutes(1);
        await queue.EnqueueAsync(new Job("later", JobKind.FirstReport, 1, "acme/app") { NotBefore = later }, default);
        foreach (var id in ids)
        {
            await queue.EnqueueAsync(new Job(id, JobKind.PullRequest, 1, "acme/app"), default);
        }

        Assert.Equal(ids, queue.Due().Select(job => job.Id));
        Assert.Equal(later, queue.NextDue(clock.GetUtcNow()));
    }
}

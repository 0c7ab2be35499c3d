using Floorwalker.Functions.Storage;
using Floorwalker.Functions.Tests.Harness;
using Floorwalker.Review.Jobs;

namespace Floorwalker.Functions.Tests.Storage;

[Collection(nameof(OnAzurite))]
public sealed class JobQueuesTests(Azurite azurite)
{
    private static readonly Job Job = new("one", JobKind.PullRequest, 7, "acme/<größe>") { Number = 3 };
    private readonly string _connection = azurite.NewAccount();

    private JobQueues Queues => new(AppSettings.AccountOf(_connection), TimeProvider.System);

    private QueueListener Listener => new(_connection, JobQueues.Jobs);

    [Fact]
    public async Task The_first_jobs_make_the_queue_and_reach_the_trigger_in_its_encoding()
    {
        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Queues.EnqueueAsync(Job, default)));

        Job? received = null;
        await Listener.DeliverOneAsync(message => Task.FromResult((received = Job.Parse(message)) is not null));
        Assert.Equal(Job, received);
        Assert.Equal(3, await Listener.CountAsync());
    }

    [Fact]
    public async Task A_job_never_expires()
    {
        await Queues.EnqueueAsync(Job, default);

        var message = await AppSettings.AccountOf(_connection).Queues.GetQueueClient(JobQueues.Jobs).PeekMessageAsync();
        Assert.Equal(9999, message.Value.ExpiresOn?.Year);
    }

    [Theory]
    [InlineData(-1, true)]
    [InlineData(1, false)]
    [InlineData(30 * 24, false)]
    public async Task A_delayed_job_is_stored_and_hidden_whatever_the_delay(int hours, bool isVisible)
    {
        await Queues.SendAsync(JobQueues.Jobs, Job, TimeSpan.FromHours(hours), default);

        Assert.Equal(1, await Listener.CountAsync());
        Assert.Equal(isVisible, await Listener.DeliverOneAsync(_ => Task.FromResult(true)));
    }
}

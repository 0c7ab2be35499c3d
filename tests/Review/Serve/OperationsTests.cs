using System.Net;

namespace Floorwalker.Review.Tests.Serve;

public sealed class OperationsTests : ServeTest
{
    [Fact]
    public async Task A_queue_that_is_damaged_while_it_runs_leaves_it_alive_but_not_ready()
    {
        await Serve.StartAsync();
        foreach (var name in (string[])["jobs.db", "jobs.db-wal"])
        {
            File.Delete(Scratch.PathOf($"data/{name}"));
        }

        Assert.Equal(HttpStatusCode.ServiceUnavailable, await Host.ReadyAsync());
        Assert.Equal(HttpStatusCode.OK, await Host.GetAsync("health"));
    }

    [Fact]
    public async Task Metrics_and_traces_go_to_the_collector_that_is_configured()
    {
        using var collector = new OtlpCollector();
        collector.Configure(Host.Settings);

        await OpenAsync(Using(1));

        await collector.ReceivesAReviewAsync();
        Assert.Equal(HttpStatusCode.OK, await Host.ReadyAsync());
    }
}

using System.Globalization;
using Xunit.Abstractions;

namespace Floorwalker.Review.Tests.Serve;

[Trait("Category", "Long")]
public sealed class SoakTests(ITestOutputHelper output) : ServeTest
{
    /// <summary><c>FLOORWALKER_SOAK=full</c> runs the long form.</summary>
    [Fact]
    public async Task Every_head_ends_with_its_right_run_and_no_comment_is_lost_or_repeated()
    {
        var seed = int.Parse(
            Environment.GetEnvironmentVariable("FLOORWALKER_SEED") ?? "1", CultureInfo.InvariantCulture);
        var soak = Environment.GetEnvironmentVariable("FLOORWALKER_SOAK") == "full"
            ? new Soak(GitHub, seed, deliveries: 500, pulls: 50, crashes: 25)
            : new Soak(GitHub, seed, deliveries: 40, pulls: 5, crashes: 3);

        var problems = await soak.RunAsync(new SoakHost(DeliverAsync, RestartAsync, Serve.IsIdleAsync));

        output.WriteLine($"{GitHub.Requests.Count} requests, {GitHub.Count("POST .*/reviews")} of them reviews");
        Assert.Empty(problems);
    }

    private Task RestartAsync()
    {
        Serve.Kill();
        return Serve.StartAsync();
    }
}

using System.Globalization;
using Xunit.Abstractions;

namespace Floorwalker.Review.Tests.Serve;

public sealed class SoakTests(ITestOutputHelper output) : ServeTest
{
    /// <summary>Short, unless <c>FLOORWALKER_SOAK</c> holds a seed for the full form.</summary>
    [Fact]
    public async Task Every_head_ends_with_its_right_run_and_no_comment_is_lost_or_repeated()
    {
        var asked = Environment.GetEnvironmentVariable("FLOORWALKER_SOAK");
        var soak = int.TryParse(asked, CultureInfo.InvariantCulture, out var seed)
            ? new Soak(GitHub, seed, deliveries: 500, pulls: 50, crashes: 25)
            : new Soak(GitHub, seed: 1, deliveries: 60, pulls: 6, crashes: 4);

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

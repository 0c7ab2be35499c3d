using Floorwalker.Functions.Tests.Harness;
using Floorwalker.Testing.GitHub;
using Xunit.Abstractions;

namespace Floorwalker.Functions.Tests;

/// <summary><c>FLOORWALKER_SOAK=full</c> runs the long form.</summary>
[Trait("Category", "Long")]
public sealed class SoakTests(Azurite azurite, ITestOutputHelper output) : IClassFixture<Azurite>
{
    [Fact]
    public async Task Two_workers_that_are_killed_in_turn_lose_nothing_and_repeat_nothing()
    {
        var (deliveries, pulls, crashes) =
            Environment.GetEnvironmentVariable("FLOORWALKER_SOAK") == "full" ? (500, 50, 20) : (40, 5, 2);
        await using var app = new Deployment(azurite);
        List<Instance> instances = [await Instance.StartAsync(app)];
        try
        {
            instances.Add(await Instance.StartAsync(app));
            var sent = 0;
            var host = new SoakHost(
                delivery => instances[sent++ % 2].Worker.DeliverAsync(delivery), CrashAsync, app.IsIdleAsync);

            var problems = await new Soak(app.GitHub, seed: 6, deliveries, pulls, crashes).RunAsync(host);

            output.WriteLine($"{sent} deliveries, {crashes} kills, {app.GitHub.Requests.Count} requests to GitHub");
            Assert.True(problems.Count == 0, string.Join('\n', problems));
        }
        finally
        {
            await Task.WhenAll(instances.Select(instance => instance.DisposeAsync().AsTask()));
        }

        async Task CrashAsync()
        {
            var oldest = instances[0];
            instances.RemoveAt(0);
            await oldest.DisposeAsync();
            instances.Add(await Instance.StartAsync(app));
        }
    }
}

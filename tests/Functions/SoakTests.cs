using Floorwalker.Functions.Tests.Harness;
using Floorwalker.Testing.GitHub;
using Xunit.Abstractions;

namespace Floorwalker.Functions.Tests;

/// <summary>Even a short one is long, since a killed worker's leases run out by Azurite's real clock.</summary>
[Trait("Category", "Long")]
[Trait("Category", "Long")]
public sealed class SoakTests(Azurite azurite, ITestOutputHelper output) : IClassFixture<Azurite>
{
    [Fact]
    public async Task Two_workers_that_are_killed_in_turn_lose_nothing_and_repeat_nothing()
    {
        await using var app = new Deployment(azurite);
        using var soak = new Soak(app.GitHub, app.Settings, SoakSize.Long);
        List<Instance> instances = [await Instance.StartAsync(app)];
        try
        {
            instances.Add(await Instance.StartAsync(app));
            var sent = 0;
            var host = new SoakHost(
                delivery => instances[sent++ % 2].Worker.DeliverAsync(delivery), CrashAsync, app.IsIdleAsync);

            var problems = await soak.RunAsync(host);

            output.WriteLine($"{SoakSize.Long}: {app.GitHub.Requests.Count} requests, {soak.Commits} raises committed");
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

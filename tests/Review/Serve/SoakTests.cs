using Xunit.Abstractions;

namespace Floorwalker.Review.Tests.Serve;

public sealed class SoakTests(ITestOutputHelper output) : ServeTest
{
    [Fact]
    public Task Every_head_ends_with_its_right_run_and_no_comment_or_commit_is_lost_or_repeated() =>
        SoakAsync(SoakSize.Short);

    [Fact]
    [Trait("Category", "Long")]
    public Task The_same_holds_over_a_long_run() => SoakAsync(SoakSize.Long);

    private async Task SoakAsync(SoakSize size)
    {
        using var soak = new Soak(GitHub, Host.Settings, size);

        var problems = await soak.RunAsync(new SoakHost(DeliverAsync, RestartAsync, Serve.IsIdleAsync));

        output.WriteLine($"{size}: {GitHub.Requests.Count} requests, {soak.Commits} raises committed");
        Assert.True(problems.Count == 0, string.Join('\n', problems));
        Assert.Contains(Serve.Log, line => line.Contains(" waits ") && !line.Contains("GitHub answered"));
    }

    private Task RestartAsync()
    {
        Serve.Kill();
        return Serve.StartAsync();
    }
}

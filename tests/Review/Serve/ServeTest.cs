using System.Net;

namespace Floorwalker.Review.Tests.Serve;

/// <summary>A test of <c>floorwalker serve</c> as a process.</summary>
public abstract class ServeTest() : BotTest<ServeHost>((github, scratch) => new ServeHost(github, scratch))
{
    protected ServeProcess Serve => Host.Process;
}

public sealed class ServeHost(GitHubStandIn github, ScratchFolder scratch) : IBotHost
{
    public ServeProcess Process { get; } = new(github.Settings, scratch.PathOf("data"));

    public Dictionary<string, string> Settings => Process.Settings;

    public async Task<HttpStatusCode> DeliverAsync(Delivery delivery)
    {
        await EnsureStartedAsync();
        return await github.DeliverAsync(delivery, Process.Webhook);
    }

    public Task IdleAsync() => Eventually.TrueAsync("serve is idle", Process.IsIdleAsync);

    public Task<HttpStatusCode> ReadyAsync() => GetAsync("ready");

    public async Task<HttpStatusCode> GetAsync(string endpoint)
    {
        await EnsureStartedAsync();
        using var request = new HttpRequestMessage(HttpMethod.Get, new Uri(Process.Webhook, endpoint));
        return await Process.SendAsync(request);
    }

    public ValueTask DisposeAsync()
    {
        Process.Dispose();
        return ValueTask.CompletedTask;
    }

    private Task EnsureStartedAsync() => Process.IsRunning ? Task.CompletedTask : Process.StartAsync();
}

using System.Net;

namespace Floorwalker.Review.Tests.Serve;

/// <summary>A stand-in with one repository, and the published <c>serve</c>, which the first delivery starts.</summary>
public abstract class ServeTest : IAsyncLifetime
{
    protected ServeTest(bool enterprise = false)
    {
        GitHub = new GitHubStandIn(enterprise);
        Repo = GitHub.AddRepo(Gadgets.Project);
        Serve = new ServeProcess(GitHub.Settings, Scratch.PathOf("data"));
        Serve.Settings["Index__FindLinks"] = Gadgets.WriteReleases(Scratch);
    }

    protected ScratchFolder Scratch { get; } = new();

    protected GitHubStandIn GitHub { get; }

    protected Repo Repo { get; }

    protected ServeProcess Serve { get; }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        Serve.Dispose();
        await GitHub.DisposeAsync();
        Scratch.Dispose();
        Assert.Empty(GitHub.Violations);
    }

    protected static Edits Using(params int[] functions) => new() { ["job.py"] = Gadgets.Using(functions) };

    protected async Task<HttpStatusCode> DeliverAsync(Delivery delivery)
    {
        if (!Serve.IsRunning)
        {
            await Serve.StartAsync();
        }

        return await GitHub.DeliverAsync(delivery, Serve.Webhook);
    }

    protected Task IdleAsync() => Eventually.TrueAsync("serve is idle", Serve.IsIdleAsync);

    protected async Task HandleAsync(Delivery delivery)
    {
        Assert.Equal(HttpStatusCode.Accepted, await DeliverAsync(delivery));
        await IdleAsync();
    }

    protected async Task<Pull> OpenAsync(Edits edits)
    {
        var pull = Repo.Open(edits);
        await HandleAsync(Delivery.Of(pull));
        return pull;
    }

    protected Task PushAsync(Pull pull, Edits edits) => HandleAsync(Delivery.Pushed(pull.Push(edits)));

    /// <summary>Holds the next matching request until it is released.</summary>
    protected (Task Reached, TaskCompletionSource Release) Hold(string pattern)
    {
        var reached = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var release = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        GitHub.Inject(pattern, new Fault
        {
            First = () =>
            {
                reached.SetResult();
                return release.Task;
            },
        });
        return (reached.Task.WaitAsync(TimeSpan.FromMinutes(3)), release);
    }
}

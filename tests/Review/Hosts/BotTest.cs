using System.Net;
using Floorwalker.Testing;
using Floorwalker.Testing.GitHub;

namespace Floorwalker.Review.Tests.Hosts;

/// <summary>A stand-in for GitHub with one repository, and a host that serves it.</summary>
public abstract class BotTest<THost> : IAsyncLifetime
    where THost : IBotHost
{
    protected BotTest(Func<GitHubStandIn, ScratchFolder, THost> createHost, bool enterprise = false)
    {
        GitHub = new GitHubStandIn(enterprise);
        Repo = GitHub.AddRepo(Gadgets.Project);
        Host = createHost(GitHub, Scratch);
        Host.Settings["Index__FindLinks"] = Gadgets.WriteReleases(Scratch);
    }

    protected ScratchFolder Scratch { get; } = new();

    protected GitHubStandIn GitHub { get; }

    protected Repo Repo { get; }

    protected THost Host { get; }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await Host.DisposeAsync();
        await GitHub.DisposeAsync();
        Scratch.Dispose();
        Assert.Empty(GitHub.Violations);
    }

    protected static Edits Using(params int[] functions) => new() { ["job.py"] = Gadgets.Using(functions) };

    /// <summary>Files that each make the same too-new call on line 2.</summary>
    protected static Edits ManyUses(int files) => Edits.Of(files, index => $"pkg/m{index}.py", _ => Gadgets.Using(1));

    protected static Edits Manifest(string text) => new() { ["pyproject.toml"] = text };

    protected Task<HttpStatusCode> DeliverAsync(Delivery delivery) => Host.DeliverAsync(delivery);

    protected Task IdleAsync() => Host.IdleAsync();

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

    protected async Task<Comment> SayAsync(Pull pull, string author, string text)
    {
        var comment = pull.Say(author, text);
        await HandleAsync(Delivery.Of(pull, comment));
        return comment;
    }

    /// <summary>Holds the next matching request until it is released.</summary>
    protected (Task Reached, TaskCompletionSource Release) Hold(string pattern)
    {
        var reached = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var release = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        GitHub.Inject(pattern, new Fault { First = WaitAsync });
        return (reached.Task.WaitAsync(TimeSpan.FromMinutes(3)), release);

        Task WaitAsync()
        {
            reached.SetResult();
            return release.Task;
        }
    }

    /// <summary>Changes the world just before the next matching request is answered.</summary>
    protected void Before(string pattern, Action change) =>
        GitHub.Inject(pattern, new Fault { First = () => Task.Run(change) });
}

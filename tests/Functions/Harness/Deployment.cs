using Floorwalker.Functions.Storage;
using Floorwalker.Testing;
using Floorwalker.Testing.GitHub;

namespace Floorwalker.Functions.Tests.Harness;

/// <summary>What surrounds a Function App: an empty storage account, a GitHub and a folder of releases.</summary>
internal sealed class Deployment : IAsyncDisposable
{
    private readonly ScratchFolder _releases = new();

    public Deployment(Azurite azurite)
    {
        Connection = azurite.NewAccount();
        Settings = new(GitHub.Settings)
        {
            ["AzureWebJobsStorage"] = Connection,
            ["Index__FindLinks"] = Gadgets.WriteReleases(_releases),
        };
        Jobs = new QueueListener(Connection, JobQueues.Jobs);
        Poison = new QueueListener(Connection, JobQueues.Poison);
    }

    public string Connection { get; }

    public GitHubStandIn GitHub { get; } = new();

    public Dictionary<string, string> Settings { get; }

    public QueueListener Jobs { get; }

    public QueueListener Poison { get; }

    public Pull OpenFourFaults() => GitHub.AddRepo(Gadgets.Project).Open(Gadgets.FourFaults);

    // A job is copied to its next place before it is deleted, and it moves only from the first queue to the second.
    public async Task<bool> IsIdleAsync() => await Jobs.CountAsync() == 0 && await Poison.CountAsync() == 0;

    public async ValueTask DisposeAsync()
    {
        await GitHub.DisposeAsync();
        _releases.Dispose();
    }
}

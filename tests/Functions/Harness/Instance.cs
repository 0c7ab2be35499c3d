using Floorwalker.Functions.Tests.Protocol;

namespace Floorwalker.Functions.Tests.Harness;

/// <summary>One instance of the Function App: a worker that is fed from the queues which its triggers name.</summary>
internal sealed class Instance : IAsyncDisposable
{
    private static readonly TimeSpan PollingInterval = TimeSpan.FromMilliseconds(400);
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _listening;

    private Instance(Worker worker, string connection)
    {
        Worker = worker;
        _listening = Task.WhenAll(
            from trigger in worker.Triggers
            where trigger["type"] == "queueTrigger"
            select ListenAsync(new QueueListener(connection, trigger["queueName"]!), trigger));
    }

    public Worker Worker { get; }

    public static async Task<Instance> StartAsync(Deployment deployment) =>
        new(await Worker.StartAsync(deployment.Settings), deployment.Connection);

    /// <summary>Kills the worker in the middle of whatever it does.</summary>
    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await Worker.DisposeAsync();
        await _listening;
        _stop.Dispose();
    }

    private async Task ListenAsync(QueueListener queue, Trigger trigger)
    {
        var running = new List<Task>();
        while (!_stop.IsCancellationRequested)
        {
            running.RemoveAll(job => job.IsCompletedSuccessfully);
            var hasRoom = running.Count < QueueListener.Concurrency;
            if (hasRoom && await queue.BeginOneAsync(InvokeAsync) is { } begun)
            {
                running.Add(begun.Ended);
            }
            else
            {
                await Task.Delay(PollingInterval, _stop.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }

        await Task.WhenAll(running);

        Task<bool> InvokeAsync(string message) => Worker.InvokeAsync(trigger, new Datum { Text = message });
    }
}

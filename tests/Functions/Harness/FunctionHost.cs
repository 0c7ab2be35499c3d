using System.Net;
using Floorwalker.Functions.Storage;
using Floorwalker.Functions.Triggers;
using Floorwalker.Review.Tests.Hosts;
using Floorwalker.Testing.GitHub;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Floorwalker.Functions.Tests.Harness;

/// <summary>The Function's own classes in this process, fed from Azurite as many at once as host.json allows.</summary>
public sealed class FunctionHost : IBotHost
{
    private static readonly TimeSpan PollingInterval = TimeSpan.FromMilliseconds(20);

    private readonly QueueListener _jobs;
    private ServiceProvider? _services;

    public FunctionHost(GitHubStandIn github, string connection)
    {
        Settings = new(github.Settings) { ["AzureWebJobsStorage"] = connection };
        _jobs = new QueueListener(connection, JobQueues.Jobs);
    }

    public Dictionary<string, string> Settings { get; }

    public async Task<HttpStatusCode> DeliverAsync(Delivery delivery)
    {
        var request = new DefaultHttpContext().Request;
        request.Body = BinaryData.FromString(delivery.Body).ToStream();
        request.Headers["X-GitHub-Event"] = delivery.Event;
        request.Headers["X-GitHub-Delivery"] = delivery.Id;
        request.Headers["X-Hub-Signature-256"] = delivery.Signature;
        return StatusOf(await Get<HttpFunctions>().ReceiveAsync(request, CancellationToken.None));
    }

    public async Task IdleAsync()
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(3));
        var running = new List<Task>();
        while (await _jobs.CountAsync() > 0)
        {
            running.RemoveAll(job => job.IsCompletedSuccessfully);
            var hasRoom = running.Count < QueueListener.Concurrency;
            if (hasRoom && await _jobs.BeginOneAsync(ReviewAsync) is { } begun)
            {
                running.Add(begun.Ended);
            }
            else
            {
                await Task.Delay(PollingInterval, deadline.Token);
            }
        }

        await Task.WhenAll(running);
    }

    public async Task<HttpStatusCode> ReadyAsync() =>
        StatusOf(await Get<HttpFunctions>().ReadyAsync(new DefaultHttpContext().Request));

    public ValueTask DisposeAsync() => _services?.DisposeAsync() ?? ValueTask.CompletedTask;

    private static HttpStatusCode StatusOf(IResult result) =>
        (HttpStatusCode)((IStatusCodeHttpResult)result).StatusCode!;

    private async Task<bool> ReviewAsync(string message)
    {
        await Get<QueueFunctions>().ReviewAsync(message, CancellationToken.None);
        return true;
    }

    private T Get<T>()
        where T : notnull
    {
        _services ??= new ServiceCollection().AddLogging()
            .AddFloorwalkerOnAzure(AppSettings.AsConfiguration(Settings))
            .AddSingleton<HttpFunctions>()
            .AddSingleton<QueueFunctions>()
            .BuildServiceProvider();
        return _services.GetRequiredService<T>();
    }
}

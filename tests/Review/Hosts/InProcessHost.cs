using System.Collections.Concurrent;
using System.Net;
using System.Text;
using Floorwalker.Review.Hosting;
using Floorwalker.Review.Webhooks;
using Floorwalker.Server.Serve;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Floorwalker.Review.Tests.Hosts;

/// <summary>A test of the one-machine host in this process.</summary>
public abstract class InProcessBotTest(bool enterprise = false)
    : BotTest<InProcessHost>((github, scratch) => new InProcessHost(github, scratch), enterprise);

/// <summary>The one-machine host's own queue and dispatcher in this process, on a fake clock.</summary>
public sealed class InProcessHost : IBotHost
{
    private readonly Lock _gate = new();
    private readonly List<Task> _running = [];
    private readonly CancellationTokenSource _stop = new();
    private readonly RecordingLogger _logger = new();
    private readonly string _dataFolder;
    private ServiceProvider? _services;

    public InProcessHost(GitHubStandIn github, ScratchFolder scratch)
    {
        github.Time = Clock;
        Settings = github.Settings;
        _dataFolder = scratch.PathOf("data");
    }

    public Dictionary<string, string> Settings { get; }

    public SkippingClock Clock { get; } = new();

    /// <summary>Each message, with its exception if it has one.</summary>
    public IReadOnlyCollection<string> Log => _logger.Lines;

    public long Jobs => Get<SqliteJobQueue>().Count();

    public Task<HttpStatusCode> DeliverAsync(Delivery delivery)
    {
        var headers = new HeaderDictionary
        {
            ["X-GitHub-Event"] = delivery.Event,
            ["X-GitHub-Delivery"] = delivery.Id,
            ["X-Hub-Signature-256"] = delivery.Signature,
        };
        var body = new MemoryStream(Encoding.UTF8.GetBytes(delivery.Body));
        return Get<WebhookReceiver>().ReceiveAsync(body, headers, CancellationToken.None);
    }

    public async Task IdleAsync()
    {
        await RunForAsync(TimeSpan.FromMinutes(10));
        Assert.True(Jobs == 0, string.Join('\n', Log.TakeLast(3)));
    }

    /// <summary>Runs jobs, and skips the waits between them, until none is left or that much time has passed.</summary>
    public async Task RunForAsync(TimeSpan span)
    {
        var end = Clock.GetUtcNow() + span;
        while (true)
        {
            var looked = Clock.GetUtcNow();
            if (StartDueJobs() is { Length: > 0 } running)
            {
                await await Task.WhenAny(running).WaitAsync(TimeSpan.FromMinutes(3));
            }
            else if (Get<SqliteJobQueue>().NextDue(looked) is { } due && due <= end)
            {
                Clock.SetUtcNow(due);
            }
            else
            {
                return;
            }
        }
    }

    public async Task<HttpStatusCode> ReadyAsync() => (HttpStatusCode)(await Get<Readiness>().AnswerAsync()).Status;

    public async ValueTask DisposeAsync()
    {
        await _stop.CancelAsync();
        await Task.WhenAll(_running);
        _services?.GetRequiredService<SqliteJobQueue>().Dispose();
        _services?.Dispose();
        _stop.Dispose();
        _logger.Dispose();
    }

    /// <returns>All the jobs that have not been seen to end.</returns>
    private Task[] StartDueJobs()
    {
        lock (_gate)
        {
            _running.RemoveAll(job => job.IsCompletedSuccessfully);
            _running.AddRange(Get<JobDispatcher>().StartDueJobs(_stop.Token));
            return [.. _running];
        }
    }

    private T Get<T>()
        where T : notnull
    {
        _services ??= Start();
        return _services.GetRequiredService<T>();
    }

    private ServiceProvider Start()
    {
        var values = Settings.ToDictionary(pair => pair.Key.Replace("__", ":"), string? (pair) => pair.Value);
        var settings = BotSettings.Read(new ConfigurationBuilder().AddInMemoryCollection(values).Build());
        return new ServiceCollection()
            .AddLogging(logging => logging.AddProvider(_logger))
            .AddSingleton<TimeProvider>(Clock)
            .AddFloorwalkerOnOneMachine(settings, new SqliteJobQueue(_dataFolder, Clock), _dataFolder)
            .BuildServiceProvider();
    }

    private sealed class RecordingLogger : ILoggerProvider, ILogger
    {
        public ConcurrentQueue<string> Lines { get; } = [];

        public ILogger CreateLogger(string categoryName) => this;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter)
        {
            Lines.Enqueue($"{formatter(state, exception)}{exception}");
        }

        public void Dispose()
        {
        }
    }
}

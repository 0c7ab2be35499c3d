using Floorwalker.Review.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Floorwalker.Review.Tests;

/// <summary>The bot's services in this process, talking to a stand-in.</summary>
public abstract class ServicesTest : IAsyncLifetime
{
    private readonly SkippingClock _clock = new();
    private ServiceProvider? _provider;

    protected GitHubStandIn GitHub { get; } = new();

    protected IServiceCollection Services { get; } = new ServiceCollection().AddLogging();

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        _provider?.Dispose();
        await GitHub.DisposeAsync();
        Assert.Empty(GitHub.Violations);
    }

    protected T Get<T>()
        where T : notnull
    {
        Services.TryAddSingleton<TimeProvider>(_clock);
        GitHub.Time = _clock;
        var values = GitHub.Settings.ToDictionary(pair => pair.Key.Replace("__", ":"), string? (pair) => pair.Value);
        var settings = BotSettings.Read(new ConfigurationBuilder().AddInMemoryCollection(values).Build());
        return (_provider ??= Services.AddFloorwalker(settings).BuildServiceProvider()).GetRequiredService<T>();
    }
}

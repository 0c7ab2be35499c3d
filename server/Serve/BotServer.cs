using System.Net.Sockets;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;
using Floorwalker.Review.Hosting;
using Floorwalker.Review.Jobs;
using Floorwalker.Review.Webhooks;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Floorwalker.Server.Serve;

/// <summary>The one-machine host: the two endpoints, the workers and the sweep, in one process.</summary>
internal static class BotServer
{
    public static async Task RunAsync(string urls, string dataFolder, CancellationToken cancellation)
    {
        var configuration = new ConfigurationBuilder().AddEnvironmentVariables().Build();
        var settings = BotSettings.Read(configuration);
        if (urls.Split(';').Any(url => !url.StartsWith("http://", StringComparison.OrdinalIgnoreCase)))
        {
            throw new CannotRunException("--urls takes http://HOST:PORT. For HTTPS, put a reverse proxy in front.");
        }

        if (string.IsNullOrWhiteSpace(dataFolder))
        {
            throw new CannotRunException("--data-dir needs the name of a folder.");
        }

        using var queue = new SqliteJobQueue(dataFolder, TimeProvider.System);
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls(urls).ConfigureKestrel(kestrel => kestrel.AddServerHeader = false);
        builder.Logging
            .AddJsonConsole(log => (log.TimestampFormat, log.UseUtcTimestamp) = ("O", true))
            .AddFilter("Microsoft.AspNetCore", LogLevel.Warning)

            // A failure to start is told in one line, by the command.
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None)
            .AddConfiguration(configuration.GetSection("Logging"));
        builder.Services.AddRoutingCore().AddFloorwalker(settings)
            .AddSingleton(queue)
            .AddSingleton<IJobQueue>(queue)
            .AddSingleton<IPullRequestLocks, ProcessLocks>()
            .AddSingleton<ICache>(new DiskCache(Path.Combine(dataFolder, "cache")))
            .AddSingleton<Worker>();

        await using var app = builder.Build();
        var receiver = app.Services.GetRequiredService<WebhookReceiver>();
        app.MapPost("/api/webhook", async http => http.Response.StatusCode =
            (int)await receiver.ReceiveAsync(http.Request.Body, http.Request.Headers, http.RequestAborted));
        app.MapGet("/api/health", http =>
        {
            http.Response.ContentType = "application/json";
            return http.Response.WriteAsync($$"""{"status":"ok","jobs":{{queue.Count()}}}""", http.RequestAborted);
        });

        await ListenAsync(app, urls, cancellation);
        using var stop =
            CancellationTokenSource.CreateLinkedTokenSource(cancellation, app.Lifetime.ApplicationStopping);
        try
        {
            await app.Services.GetRequiredService<Worker>().RunAsync(stop.Token);
        }
        catch (SqliteException error)
        {
            throw new CannotRunException($"The job queue in {dataFolder} failed: {error.Message}", error);
        }
        finally
        {
            await app.StopAsync(CancellationToken.None);
        }
    }

    private static async Task ListenAsync(WebApplication app, string urls, CancellationToken cancellation)
    {
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception error)
            when (error is InvalidOperationException or FormatException or ArgumentException or SocketException)
        {
            throw new CannotRunException($"Cannot listen on {urls}: {error.Message}", error);
        }
    }
}

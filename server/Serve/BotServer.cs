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

/// <summary>The one-machine host: the endpoints, the jobs and the sweep, in one process.</summary>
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
        var builder = CreateBuilder(urls, configuration);
        builder.Services.AddRoutingCore().AddFloorwalkerOnOneMachine(settings, queue, dataFolder);
        await using var app = builder.Build();
        MapEndpoints(app, queue);
        await ListenAsync(app, urls, cancellation);
        using var stop =
            CancellationTokenSource.CreateLinkedTokenSource(cancellation, app.Lifetime.ApplicationStopping);
        try
        {
            await app.Services.GetRequiredService<JobDispatcher>().RunAsync(stop.Token);
        }
        catch (SqliteException error)
        {
            throw queue.Explain(error);
        }
        finally
        {
            await app.StopAsync(CancellationToken.None);
        }
    }

    /// <summary>The review pipeline, on SQLite and a folder.</summary>
    public static IServiceCollection AddFloorwalkerOnOneMachine(
        this IServiceCollection services, BotSettings settings, SqliteJobQueue queue, string dataFolder)
    {
        return services.AddFloorwalker(settings)
            .AddSingleton(queue)
            .AddSingleton<IJobQueue>(queue)
            .AddSingleton<IStorageProbe>(queue)
            .AddSingleton<IPullRequestLocks, ProcessLocks>()
            .AddSingleton<ICache>(new DiskCache(Path.Combine(dataFolder, "cache")))
            .AddSingleton<JobDispatcher>();
    }

    private static WebApplicationBuilder CreateBuilder(string urls, IConfiguration environment)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.Configuration.AddInMemoryCollection(
            environment.AsEnumerable().Where(setting => setting.Key.StartsWith("OTEL_", StringComparison.Ordinal)));
        builder.WebHost.UseKestrelCore().UseUrls(urls).ConfigureKestrel(kestrel => kestrel.AddServerHeader = false);
        builder.Logging
            .AddJsonConsole(log =>
            {
                log.TimestampFormat = "O";
                log.UseUtcTimestamp = true;
            })
            .AddFilter("Microsoft.AspNetCore", LogLevel.Warning)
            .AddFilter("System.Net.Http", LogLevel.Warning)

            // A failure to start is told in one line, by the command.
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None)
            .AddConfiguration(environment.GetSection("Logging"));
        return builder;
    }

    private static void MapEndpoints(WebApplication app, SqliteJobQueue queue)
    {
        var receiver = app.Services.GetRequiredService<WebhookReceiver>();
        var readiness = app.Services.GetRequiredService<Readiness>();
        app.MapPost("/api/webhook", async http =>
        {
            var status = await receiver.ReceiveAsync(http.Request.Body, http.Request.Headers, http.RequestAborted);
            http.Response.StatusCode = (int)status;
        });
        app.MapGet("/api/health", http => AnswerAsync(http, StatusCodes.Status200OK, HealthOf(queue)));
        app.MapGet("/api/ready", async http =>
        {
            var (status, json) = await readiness.AnswerAsync();
            await AnswerAsync(http, status, json);
        });
    }

    private static string HealthOf(SqliteJobQueue queue)
    {
        try
        {
            return $$"""{"status":"ok","jobs":{{queue.Count()}}}""";
        }
        catch (SqliteException)
        {
            // The process is alive, and /api/ready tells of the queue.
            return """{"status":"ok"}""";
        }
    }

    private static Task AnswerAsync(HttpContext http, int status, string json)
    {
        http.Response.StatusCode = status;
        http.Response.ContentType = "application/json";
        return http.Response.WriteAsync(json, http.RequestAborted);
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

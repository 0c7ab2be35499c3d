using System.Text.Json.Nodes;
using Floorwalker.Review.GitHub;
using Floorwalker.Review.GitHub.Models;
using Microsoft.Extensions.Logging;

namespace Floorwalker.Review.Webhooks;

/// <summary>Asks GitHub to send again what failed while the bot was down, which it never does by itself.</summary>
public sealed partial class RedeliverySweep
{
    private const int MostPages = 100;
    private const int MostAttempts = 5;

    /// <summary>GitHub redelivers nothing older.</summary>
    private static readonly TimeSpan Reach = TimeSpan.FromDays(3);

    /// <summary>A delivery may enter the log late, so each sweep reads back past the last.</summary>
    private static readonly TimeSpan Overlap = TimeSpan.FromHours(1);

    private readonly GitHubApp _app;
    private readonly TimeProvider _time;
    private readonly ILogger _logger;
    private DateTimeOffset? _swept;

    internal RedeliverySweep(GitHubApp app, TimeProvider time, ILogger<RedeliverySweep> logger)
    {
        _app = app;
        _time = time;
        _logger = logger;
    }

    /// <returns>False when GitHub failed, so that the sweep is worth repeating soon.</returns>
    public async Task<bool> RunAsync(CancellationToken cancellation)
    {
        var started = _time.GetUtcNow();
        using var github = _app.Connect(cancellation);
        try
        {
            var log = await ReadLogAsync(github, _swept - Overlap ?? started - Reach);
            foreach (var attempts in log.GroupBy(attempt => attempt.Guid).Where(IsOwed).Reverse())
            {
                var path = $"app/hook/deliveries/{attempts.First().Id}/attempts";
                await github.WriteAsync(HttpMethod.Post, path, new JsonObject()).IsAccepted();
                LogAsked(attempts.Key);
            }

            _swept = started;
            return true;
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            LogFailed(error.Message);
            return error is GitHubException { IsRefusal: true };
        }
    }

    private static bool IsOwed(IEnumerable<DeliveryRecord> attempts)
    {
        var isWanted = attempts.First().Event is not { } name || EventReader.Events.Contains(name);
        return isWanted && attempts.Count() < MostAttempts && !attempts.Any(IsFinal);
    }

    // A payload that was refused as malformed or too large would be refused again. A wrong secret can be mended.
    private static bool IsFinal(DeliveryRecord attempt) => attempt.StatusCode is (>= 200 and < 300) or 400 or 413;

    /// <summary>Newest first.</summary>
    private static async Task<List<DeliveryRecord>> ReadLogAsync(GitHubSession github, DateTimeOffset since)
    {
        var log = new List<DeliveryRecord>();
        var pages = github.PagesAsync<List<DeliveryRecord>>("app/hook/deliveries?per_page=100");
        await foreach (var page in pages.Take(MostPages))
        {
            var recent = page.FindAll(attempt => attempt.DeliveredAt is not { } at || at >= since);
            log.AddRange(recent);
            if (recent.Count < page.Count)
            {
                break;
            }
        }

        return log;
    }

    [LoggerMessage(LogLevel.Information, "Asked GitHub to send delivery {Delivery} again")]
    private partial void LogAsked(string? delivery);

    [LoggerMessage(LogLevel.Warning, "Could not sweep for failed deliveries: {Reason}")]
    private partial void LogFailed(string reason);
}

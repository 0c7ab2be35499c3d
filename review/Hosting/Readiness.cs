using System.Net;
using System.Text.Json.Nodes;
using Floorwalker.Review.GitHub;
using Floorwalker.Review.GitHub.Models;
using Floorwalker.Review.Jobs;

namespace Floorwalker.Review.Hosting;

/// <summary>Answers <c>/api/ready</c>: whether the bot can store a job, and sign in to GitHub.</summary>
internal sealed class Readiness(GitHubApp app, IStorageProbe storage, TimeProvider time)
{
    /// <summary>Anyone may ask, so an answer is kept for a while, and asking cannot spend the rate limit.</summary>
    private static readonly TimeSpan KeptFor = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly Lock _gate = new();
    private Task<List<string>>? _problems;
    private long _askedAt;

    /// <returns>200 or 503, and JSON that names the problems.</returns>
    public async Task<(int Status, string Json)> AnswerAsync()
    {
        var problems = await RecentProblemsAsync();
        if (problems.Count == 0)
        {
            return ((int)HttpStatusCode.OK, """{"status":"ready"}""");
        }

        var list = new JsonArray([.. problems.Select(problem => JsonValue.Create(problem))]);
        var answer = new JsonObject { ["status"] = "not ready", ["problems"] = list };
        return ((int)HttpStatusCode.ServiceUnavailable, answer.ToJsonString());
    }

    private Task<List<string>> RecentProblemsAsync()
    {
        lock (_gate)
        {
            if (_problems is null || (_problems.IsCompleted && time.GetElapsedTime(_askedAt) >= KeptFor))
            {
                _askedAt = time.GetTimestamp();
                _problems = Task.Run(FindProblemsAsync);
            }

            return _problems;
        }
    }

    private async Task<List<string>> FindProblemsAsync()
    {
        using var deadline = new CancellationTokenSource(Patience, time);
        var problems = await Task.WhenAll(AskGitHubAsync(deadline.Token), storage.FindProblemAsync(deadline.Token));
        return [.. problems.OfType<string>()];
    }

    private async Task<string?> AskGitHubAsync(CancellationToken deadline)
    {
        using var session = app.Connect(deadline);
        try
        {
            await session.GetAsync<AppInfo>("app").IsAccepted();
            return null;
        }
        catch (RateLimitedException)
        {
            // GitHub knows the App, and counts its installations apart.
            return null;
        }
        catch (GitHubException error) when (error.Status == HttpStatusCode.Unauthorized)
        {
            return "GitHub refuses the key in GitHub__PrivateKey for this GitHub__AppId";
        }
        catch (Exception error) when (error is GitHubException or OperationCanceledException)
        {
            return "GitHub cannot be reached";
        }
    }
}

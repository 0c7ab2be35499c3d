using System.Diagnostics;
using Floorwalker.Testing;
using Floorwalker.Testing.GitHub;
using Floorwalker.Testing.Indexes;

namespace Floorwalker.Benchmarks;

/// <summary>
/// <c>floorwalker serve</c> as it runs in the world: each call to GitHub takes 100 ms, each to the index 50 ms, and
/// an installation's writes are a second apart.
/// </summary>
internal sealed class HostLatency(Results results) : IAsyncDisposable
{
    private const int Installations = 100;
    private const int ReviewsOfEach = 10;
    private const int Samples = 15;
    private const string Fault = "gadgets.new_3()\n";

    private readonly ScratchFolder _scratch = new();
    private readonly GitHubStandIn _github = new() { Latency = TimeSpan.FromMilliseconds(100) };
    private readonly IndexStandIn _index = new() { Latency = TimeSpan.FromMilliseconds(50) };
    private ServeProcess? _serve;
    private int _edits;

    /// <param name="clone">A real project, whose last commits are reviewed too.</param>
    /// <param name="releases">The folder of its dependencies' releases.</param>
    public async Task MeasureAsync(string? clone, string? releases)
    {
        _serve = new ServeProcess(_github.Settings, _scratch.PathOf("data"));
        _serve.Settings.Remove("GitHub__WritePauseMs");
        Gadgets.ServeFrom(_index, _serve.Settings);
        _serve.Settings["Index__FindLinks"] = releases ?? "";
        await _serve.StartAsync();

        var repo = AddProject("acme/app", GitHubStandIn.Installation, modules: 1_000);
        await ReviewAsync(Open(repo, files: 5, Fault));
        await MeasureWarmAsync("warm review of five files", Repeat(() => Open(repo, files: 5, "")), 1_500);
        await MeasureWarmAsync("the same with findings", Repeat(() => Open(repo, files: 5, Fault)), target: null);
        if (clone is not null)
        {
            var commits = new CloneReplay(clone).Pulls(_github, count: 41);
            await MeasureWarmAsync("warm review of a real commit", commits, 1_500, warmUp: 1);
        }

        var large = await ReviewAsync(Open(repo, files: 300, Fault));
        results.Judge("requests for 300 files", $"{large.Requests}", "at most 30", large.Requests <= 30);
        await MeasureFairnessAsync(repo);
        await MeasureThroughputAsync();
    }

    public async ValueTask DisposeAsync()
    {
        _serve?.Dispose();
        await _github.DisposeAsync();
        _index.Dispose();
        _scratch.Dispose();
    }

    private static IEnumerable<Pull> Repeat(Func<Pull> open) => Enumerable.Range(0, Samples).Select(_ => open());

    private static bool IsDone(Pull pull) => pull.Runs is [{ Conclusion: not null }];

    private Repo AddProject(string name, int installation, int modules)
    {
        var repo = _github.AddRepo(Gadgets.Project, name, installation);
        repo.PushToMain(Edits.Of(modules, MadeUpCode.PathOf, number => MadeUpCode.Module(number, classes: 5)));
        return repo;
    }

    /// <summary>No changed file has been seen before, and the base has moved on since the branch was made.</summary>
    private Pull Open(Repo repo, int files, string end)
    {
        _edits++;
        var pull = repo.Open(Edits.Of(
            files,
            index => MadeUpCode.PathOf(index + 1),
            index => $"{MadeUpCode.Module(index + 1, classes: 5)}EDIT = {_edits}\n{end}"));
        repo.PushToMain(new() { ["README.md"] = $"{_edits}" });
        return pull;
    }

    private async Task MeasureWarmAsync(string work, IEnumerable<Pull> pulls, int? target, int warmUp = 0)
    {
        var reviews = new List<TimedReview>();
        foreach (var pull in pulls)
        {
            reviews.Add(await ReviewAsync(pull));
            await Eventually.TrueAsync("the host is idle", _serve!.IsIdleAsync);
            await Task.Delay(TimeSpan.FromSeconds(1));
        }

        var time = Cost.Median(reviews.Skip(warmUp).Select(review => review.Milliseconds));
        var requests = Cost.Median(reviews.Skip(warmUp).Select(review => (double)review.Requests));
        var figure = $"{time:0} ms and {requests:0} requests (medians of {reviews.Count - warmUp})";
        if (target is null)
        {
            Results.Note(work, figure);
            return;
        }

        results.Judge(work, figure, $"at most {target:N0} ms", time <= target);
    }

    private async Task MeasureFairnessAsync(Repo busy)
    {
        var other = _github.AddRepo(new() { ["README.md"] = "" }, "other/docs", installation: 2000);
        var alone = await ReviewAsync(other.Open(new() { ["README.md"] = "alone" }));
        await Task.Delay(TimeSpan.FromSeconds(1));
        await DeliverAsync([.. Enumerable.Range(0, 30).Select(_ => Delivery.Of(Open(busy, files: 1, Fault)))]);
        var behind = await ReviewAsync(other.Open(new() { ["README.md"] = "behind" }));
        results.Judge(
            "a README behind another installation's 30 pull requests",
            $"{behind.Milliseconds:0} ms, and {alone.Milliseconds:0} ms alone",
            "at most a second more",
            behind.Milliseconds <= alone.Milliseconds + 1_000);
        await Eventually.TrueAsync("the host is idle", _serve!.IsIdleAsync);
    }

    /// <summary>One pull request in five has findings, and so gets a review besides its check run.</summary>
    private async Task MeasureThroughputAsync()
    {
        var repos = Enumerable.Range(1, Installations)
            .Select(number => AddProject($"owner{number}/app", 1000 + number, modules: 50))
            .ToList();
        var pulls = Enumerable.Range(0, ReviewsOfEach)
            .SelectMany(round => repos.Select(repo => Open(repo, files: 5, round % 5 == 4 ? Fault : "")))
            .ToList();
        var deliveries = pulls.ConvertAll(pull => Delivery.Of(pull));

        var cpuBefore = CpuOfHost();
        var started = DateTimeOffset.UtcNow;
        await DeliverAsync(deliveries);
        await Eventually.TrueAsync("all are reviewed", _serve!.IsIdleAsync, minutes: 20);
        if (!pulls.TrueForAll(IsDone) || pulls.Count(pull => pull.Reviews.Count == 1) * 5 != pulls.Count)
        {
            throw new InvalidOperationException("A review went wrong.");
        }

        var elapsed = pulls.Max(pull => pull.Runs[0].CompletedAt!.Value) - started;
        var perHour = pulls.Count / elapsed.TotalHours;
        results.Judge($"reviews an hour, {Installations} installations", $"{perHour:N0}", "40,000", perHour >= 40_000);
        Results.Note("  share of one core", $"{(CpuOfHost() - cpuBefore) / elapsed:P0}");
    }

    private TimeSpan CpuOfHost()
    {
        using var process = Process.GetProcessById(_serve!.Id);
        return process.TotalProcessorTime;
    }

    private async Task DeliverAsync(List<Delivery> deliveries)
    {
        foreach (var delivery in deliveries)
        {
            await _github.DeliverAsync(delivery, _serve!.Webhook);
        }
    }

    /// <summary>From the webhook to the completed check run.</summary>
    private async Task<TimedReview> ReviewAsync(Pull pull)
    {
        var delivery = Delivery.Of(pull);
        _github.Requests.Clear();
        var started = DateTimeOffset.UtcNow;
        await _github.DeliverAsync(delivery, _serve!.Webhook);
        await Eventually.TrueAsync("the run completes", () => IsDone(pull));
        var elapsed = pull.Runs[0].CompletedAt!.Value + _github.Latency - started;

        // The rest of the job's requests count too, unless other jobs are running.
        await Task.Delay(_github.Latency * 3);
        return new TimedReview(elapsed.TotalMilliseconds, _github.Requests.Count);
    }

    private sealed record TimedReview(double Milliseconds, int Requests);
}

using System.Diagnostics;
using Floorwalker.Testing;
using Floorwalker.Testing.GitHub;

namespace Floorwalker.Benchmarks;

/// <summary>What reviews of five changed files cost <c>floorwalker serve</c> itself, with no latency.</summary>
internal static class HostLoad
{
    private const int WarmUp = 20;
    private const int Reviews = 1_000;

    /// <summary>The bound of the host's cache of Git objects, which is all that it keeps in memory.</summary>
    private const int CacheMegabytes = 128;

    public static async Task MeasureAsync(Results results)
    {
        using var scratch = new ScratchFolder();
        await using var github = new GitHubStandIn();
        using var serve = new ServeProcess(github.Settings, scratch.PathOf("data"));
        serve.Settings["Index__FindLinks"] = Gadgets.WriteReleases(scratch);
        await serve.StartAsync();
        var repo = github.AddRepo(Gadgets.Project);
        repo.PushToMain(Edits.Of(1_000, MadeUpCode.PathOf, number => MadeUpCode.Module(number, classes: 1)));

        var reviews = new List<Review>();
        var warm = Usage(serve);
        for (var number = 0; number < WarmUp + Reviews; number++)
        {
            warm = number == WarmUp ? Usage(serve) : warm;
            reviews.Add(await ReviewAsync(github, serve, Open(repo, number)));
        }

        var (end, measured) = (Usage(serve), reviews[WarmUp..]);
        var latency = Cost.Median(measured.Select(review => review.Milliseconds));
        var (requests, writes) = (measured.Max(review => review.Requests), measured.Max(review => review.Writes));
        results.Judge("webhook to completed check run", $"{latency:0} ms", "under 1,000", latency < 1_000);
        results.Judge("  its requests", $"{requests}, of which {writes} write", "at most 20", requests <= 20);
        Results.Note("  its CPU time", $"{(end.Cpu - warm.Cpu).TotalMilliseconds / Reviews:0} ms");
        results.Judge(
            $"memory after {Reviews:N0} reviews",
            $"{warm.Megabytes} MB grew to {end.Megabytes} MB",
            $"by at most {CacheMegabytes}",
            end.Megabytes - warm.Megabytes <= CacheMegabytes);
    }

    /// <summary>
    /// Five files of 300 lines, each with one new fault. Neither side of the change has been seen before, and the
    /// base has moved on since the branch was made.
    /// </summary>
    private static Pull Open(Repo repo, int review)
    {
        repo.PushToMain(FiveFiles(""));
        var pull = repo.Open(FiveFiles("gadgets.new_3()\n"));
        repo.PushToMain(new() { ["README.md"] = $"{review}" });
        return pull;

        Edits FiveFiles(string end) => Edits.Of(
            5,
            index => MadeUpCode.PathOf(index + 1),
            index => $"{MadeUpCode.Module(index + 1, classes: 15)}PART = {review}, {index}\n{end}");
    }

    private static async Task<Review> ReviewAsync(GitHubStandIn github, ServeProcess serve, Pull pull)
    {
        var delivery = Delivery.Of(pull);
        github.Requests.Clear();
        var started = github.Clock;
        await github.DeliverAsync(delivery, serve.Webhook);
        await Eventually.TrueAsync("the run completes", () => pull.Runs is [{ Conclusion: not null }]);
        var writes = github.Requests.Where(request => request.IsWrite).ToList();
        return pull.Runs[0].Title == "5 errors"
            ? new Review((writes[^1].At - started).TotalMilliseconds, github.Requests.Count, writes.Count)
            : throw new InvalidOperationException($"A review went wrong: {pull.Runs[0].Summary}");
    }

    private static (TimeSpan Cpu, long Megabytes) Usage(ServeProcess serve)
    {
        using var process = Process.GetProcessById(serve.Id);
        return (process.TotalProcessorTime, process.WorkingSet64 / 1024 / 1024);
    }

    private sealed record Review(double Milliseconds, int Requests, int Writes);
}

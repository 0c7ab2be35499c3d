using System.Diagnostics;
using Floorwalker.Testing;
using Floorwalker.Testing.GitHub;

namespace Floorwalker.Benchmarks;

/// <summary>Reviews of five changed files by <c>floorwalker serve</c>, against the stand-in for GitHub.</summary>
internal static class HostLoad
{
    private const int WarmUp = 20;
    private const int Reviews = 1_000;

    /// <summary>The stand-in slows as one repository grows, and a real host serves many.</summary>
    private const int PullsInARepository = 20;

    /// <summary>The bound of the host's cache of Git objects, which is all that it keeps in memory.</summary>
    private const int CacheMegabytes = 128;

    public static async Task MeasureAsync(Results results)
    {
        using var scratch = new ScratchFolder();
        await using var github = new GitHubStandIn();
        var settings = github.Settings;
        settings["Index__FindLinks"] = Gadgets.WriteReleases(scratch);
        settings["GitHub__WritePauseMs"] = "0";
        settings["Logging__LogLevel__Floorwalker"] = "Warning";
        using var serve = new ServeProcess(settings, scratch.PathOf("data"));
        await serve.StartAsync();

        var reviews = new List<(double Milliseconds, int Requests, int Writes)>();
        var (warm, repo) = (Usage(serve), default(Repo));
        for (var number = 0; number < WarmUp + Reviews; number++)
        {
            warm = number == WarmUp ? Usage(serve) : warm;
            repo = number % PullsInARepository == 0 ? github.AddRepo(Project(), $"acme/app{number}") : repo!;
            reviews.Add(await ReviewAsync(github, serve, repo.Open(Change(number))));
        }

        var (end, measured) = (Usage(serve), reviews[WarmUp..]);
        var (latency, requests) = (Cost.Median(measured.Select(one => one.Milliseconds)), measured.Max(one => one.Requests));
        results.Judge("webhook to completed check run", $"{latency:0} ms", "under 1,000", latency < 1_000);
        results.Judge(
            "  its requests",
            $"{Cost.Median(measured.Select(one => (double)one.Requests))}, at most {requests}; {measured.Max(one => one.Writes)} of them write",
            "at most 20",
            requests <= 20);
        Results.Note("  its CPU time", $"{(end.Cpu - warm.Cpu).TotalMilliseconds / Reviews:0} ms");
        results.Judge(
            $"memory after {Reviews:N0} reviews",
            $"{warm.Megabytes} MB grew to {end.Megabytes} MB",
            $"by at most {CacheMegabytes}",
            end.Megabytes - warm.Megabytes <= CacheMegabytes);
    }

    private static async Task<(double, int, int)> ReviewAsync(GitHubStandIn github, ServeProcess serve, Pull pull)
    {
        github.Requests.Clear();
        var watch = Stopwatch.StartNew();
        await github.DeliverAsync(Delivery.Of(pull), serve.Webhook);
        while (pull.Runs is not [{ Conclusion: not null }] && watch.Elapsed < TimeSpan.FromMinutes(1))
        {
            await Task.Delay(2);
        }

        var elapsed = watch.Elapsed.TotalMilliseconds;
        await Eventually.TrueAsync("the host is idle", serve.IsIdleAsync);
        return pull is { Runs: [{ Conclusion: "failure" }], OpenComments.Count: 5 }
            ? (elapsed, github.Requests.Count, github.Requests.Count(request => !request.Line.StartsWith("GET", StringComparison.Ordinal)))
            : throw new InvalidOperationException($"A review went wrong:\n{string.Join('\n', serve.Log.TakeLast(5))}");
    }

    private static Edits Project()
    {
        var files = Gadgets.Project;
        for (var number = 0; number < 50; number++)
        {
            files[MadeUpCode.PathOf(number)] = MadeUpCode.Module(number, classes: 15);
        }

        return files;
    }

    /// <summary>Five files of 300 lines, each with one new fault, and with content that no other review has.</summary>
    private static Edits Change(int review)
    {
        var edits = new Edits();
        for (var number = 1; number <= 5; number++)
        {
            edits[MadeUpCode.PathOf(number)] = MadeUpCode.Module(number, classes: 15) + $"gadgets.new_3({review}, {number})\n";
        }

        return edits;
    }

    private static (TimeSpan Cpu, long Megabytes) Usage(ServeProcess serve)
    {
        using var process = Process.GetProcessById(serve.Id);
        return (process.TotalProcessorTime, process.WorkingSet64 / 1024 / 1024);
    }
}

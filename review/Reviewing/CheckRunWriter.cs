using Floorwalker.Review.GitHub;
using Floorwalker.Review.GitHub.Models;
using Floorwalker.Review.Jobs;
using Floorwalker.Review.Wording;

namespace Floorwalker.Review.Reviewing;

/// <summary>
/// A job's check run. It picks up a run that an earlier try left open, and writes nothing when the last run already
/// says the same.
/// </summary>
internal sealed class CheckRunWriter(RemoteRepository repository, Job job)
{
    private const string ReviewName = "Floorwalker";

    /// <summary>A name of its own keeps the first report from standing in for a required check.</summary>
    private const string FirstReportName = "Floorwalker (first report)";

    /// <summary>GitHub takes no more in one request, and appends each request's to the last.</summary>
    private const int AnnotationsAtOnce = 50;

    private readonly string _label = RunLabel.Of(job).ToString();
    private List<PostedRun>? _runs;

    /// <summary>The App's runs on a commit, oldest first; none when GitHub will not list them.</summary>
    public static async Task<List<PostedRun>> ListAsync(RemoteRepository repository, string commit)
    {
        var runs = await FetchAsync(repository, commit).UnlessRefused() ?? [];
        var own = runs.Where(run => run.Name is ReviewName or FirstReportName)
            .Where(run => run.App?.Id is null or 0 || run.App.Id == repository.App.Id);
        return [.. own.OrderBy(run => run.Id)];
    }

    /// <summary>The finished runs that judged the job's commit, oldest first.</summary>
    public async Task<List<PostedRun>> VerdictsAsync()
    {
        var known = await RunsAsync();
        return known.FindAll(run => run.HasVerdict);
    }

    /// <summary>Shows that the work has begun, unless it only repeats what a finished run has said.</summary>
    public async Task StartAsync()
    {
        var known = await RunsAsync();
        if (!known.Exists(run => run.IsOpen) && !IsAnswered(known))
        {
            await CreateAsync(new RunUpdate(Conclusion: null, Output: null));
        }
    }

    /// <summary>Keeps the run in progress, with the reason why it cannot end yet.</summary>
    public async Task ShowWaitingAsync(string reason)
    {
        var known = await RunsAsync();
        var text = $"{Prose.Of(reason.TrimEnd('.'))}.\n\nThe review goes on by itself once that has passed.";
        var update = new RunUpdate(Conclusion: null, new RunOutput("Waiting out a failure", text));
        var open = known.FindLast(run => run.IsOpen);
        if (open is null && !IsAnswered(known))
        {
            await CreateAsync(update);
        }
        else if (open is { Annotations: 0 } && open.Output?.Summary != text)
        {
            await repository.WriteAsync(HttpMethod.Patch, $"check-runs/{open.Id}", update);
        }
    }

    public async Task CompleteAsync(CheckRunResult result)
    {
        var known = await RunsAsync();

        // Annotations cannot be taken back, so a run that has some can only go on with the same result.
        var run = known.FindLast(run => run.IsOpen && (run.Annotations == 0 || HasText(run, result)));
        await CancelAsync(except: run);
        if (run is null && IsAnswered(known) && Says(known[^1], result))
        {
            return;
        }

        var sent = run?.Annotations ?? 0;
        do
        {
            run = await WriteAsync(run, result, sent);
            sent += AnnotationsAtOnce;
        }
        while (sent < result.Annotations.Count);
    }

    /// <summary>Closes the open runs. GitHub would leave them spinning for fourteen days.</summary>
    public async Task CancelAsync(PostedRun? except = null)
    {
        var known = await RunsAsync();
        foreach (var run in known.FindAll(run => run.IsOpen && run.Id != except?.Id))
        {
            await WriteAsync(run, CheckRunResult.Superseded, sent: 0);
        }
    }

    public async Task GiveUpAsync(string reason)
    {
        var known = await RunsAsync();
        if (known.Exists(run => run.IsOpen) || !IsAnswered(known))
        {
            var result = CheckRunResult.NotChecked(reason);
            var mayFail = job.Kind != JobKind.FirstReport;
            await CompleteAsync(mayFail ? result : result with { Conclusion = RunConclusion.Neutral });
        }
    }

    private static async Task<List<PostedRun>> FetchAsync(RemoteRepository repository, string commit)
    {
        var query = $"app_id={repository.App.Id}&filter=all&per_page={RemoteRepository.FullPage}";
        var address = repository.AddressOf($"commits/{commit}/check-runs?{query}");
        var runs = new List<PostedRun>();
        await foreach (var page in repository.Session.PagesAsync<RunPage>(address))
        {
            runs.AddRange(page.CheckRuns ?? []);
        }

        return runs;
    }

    private static bool HasText(PostedRun run, CheckRunResult result) =>
        run.Output?.Summary?.Trim() == result.Text.Trim();

    private static bool Says(PostedRun run, CheckRunResult result) =>
        run.Conclusion == result.Conclusion && HasText(run, result);

    /// <summary>Whether a finished run can stand for this job. If it was asked for, only its own can.</summary>
    private bool IsAnswered(List<PostedRun> known) =>
        known.Exists(run => run.HasVerdict && (!job.Requested || run.ExternalId == _label));

    private async Task<List<PostedRun>> RunsAsync() => _runs ??= await ListOwnAsync();

    // Two pull requests, or one and a merge group, can share a commit.
    private async Task<List<PostedRun>> ListOwnAsync()
    {
        var runs = await ListAsync(repository, job.Head!);
        return runs.FindAll(run => RunLabel.Parse(run.ExternalId)?.HasSubjectOf(job) != false);
    }

    private Task<PostedRun> WriteAsync(PostedRun? run, CheckRunResult result, int sent)
    {
        var batch = result.Annotations.Skip(sent).Take(AnnotationsAtOnce).ToList();
        var output = new RunOutput(result.Title, result.Text, batch.Count > 0 ? batch : null);
        var isLast = sent + batch.Count >= result.Annotations.Count;
        var update = isLast
            ? new RunUpdate(result.Conclusion, output) { Actions = result.Actions }
            : new RunUpdate(Conclusion: null, output);
        if (run is null)
        {
            return CreateAsync(update);
        }

        return repository.WriteOnceAsync(HttpMethod.Patch, $"check-runs/{run.Id}", update, FindLandedAsync);

        async Task<PostedRun?> FindLandedAsync()
        {
            var current = (await ListOwnAsync()).Find(other => other.Id == run.Id);
            var hasLanded = isLast ? current?.IsOpen == false : current?.Annotations > sent;
            return hasLanded ? current : null;
        }
    }

    private async Task<PostedRun> CreateAsync(RunUpdate update)
    {
        var known = await RunsAsync();
        var name = job.Kind == JobKind.FirstReport ? FirstReportName : ReviewName;
        var run = update with { Name = name, HeadSha = job.Head, ExternalId = _label };
        var created = await repository.WriteOnceAsync(HttpMethod.Post, "check-runs", run, FindLandedAsync);
        known.Add(created);
        return created;

        async Task<PostedRun?> FindLandedAsync()
        {
            var current = await ListOwnAsync();
            return current.Find(other => !known.Exists(old => old.Id == other.Id));
        }
    }
}

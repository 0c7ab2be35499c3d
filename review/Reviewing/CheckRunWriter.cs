using Floorwalker.Review.GitHub;
using Floorwalker.Review.Jobs;
using Octokit;

namespace Floorwalker.Review.Reviewing;

/// <summary>
/// A job's check run. It picks up a run that an earlier try left open, and writes nothing when the last run already
/// says the same.
/// </summary>
internal sealed class CheckRunWriter(RemoteRepository repository, Job job)
{
    private const string Name = "Floorwalker";

    /// <summary>GitHub takes no more in one request, and appends each request's to the last.</summary>
    private const int AnnotationsAtOnce = 50;

    private readonly string _label = $"{RunLabel.Of(job)}";
    private List<CheckRun>? _runs;

    private ICheckRunsClient Api => repository.Client.Check.Run;

    /// <summary>The App's runs on a commit, oldest first; none when GitHub will not list them.</summary>
    public static async Task<List<CheckRun>> ListAsync(RemoteRepository repository, string commit)
    {
        var request = new CheckRunRequest { CheckName = Name, Filter = CheckRunCompletedAtFilter.All };
        var listed = await repository.Client.Check.Run
            .GetAllForReference(repository.Owner, repository.Name, commit, request, GitHubSession.FullPages)
            .UnlessRefused();
        return
        [
            .. (listed?.CheckRuns ?? [])
                .Where(run => run.Name == Name && (run.App?.Id is null or 0 || run.App.Id == repository.App.Id))
                .OrderBy(run => run.Id),
        ];
    }

    public async Task<bool> HasVerdictAsync() => LastVerdict(await RunsAsync()) is not null;

    /// <summary>Shows that the work has begun, unless it only repeats what a finished run has said.</summary>
    public async Task StartAsync()
    {
        var known = await RunsAsync();
        if (!known.Exists(IsOpen) && !IsAnswered(known))
        {
            await CreateAsync(new NewCheckRun(Name, job.Head) { Status = CheckStatus.InProgress });
        }
    }

    public async Task CompleteAsync(Verdict verdict)
    {
        var known = await RunsAsync();

        // Annotations cannot be taken back, so a run that has some can only go on with the same verdict.
        var run = known.FindLast(open => IsOpen(open) && (Annotated(open) == 0 || open.Output.Summary == verdict.Text));
        await CancelAsync(except: run);
        if (run is null && IsAnswered(known) && Says(known[^1], verdict))
        {
            return;
        }

        var sent = run is null ? 0 : Annotated(run);
        do
        {
            run = await WriteAsync(run, verdict, sent);
            sent += AnnotationsAtOnce;
        }
        while (sent < verdict.Annotations.Count);
    }

    /// <summary>Closes the open runs. GitHub would leave them spinning for fourteen days.</summary>
    public async Task CancelAsync(CheckRun? except = null)
    {
        foreach (var run in (await RunsAsync()).FindAll(run => IsOpen(run) && run.Id != except?.Id))
        {
            await WriteAsync(run, Verdict.Superseded, 0);
        }
    }

    public async Task GiveUpAsync(string reason)
    {
        var known = await RunsAsync();
        if (known.Exists(IsOpen) || !IsAnswered(known))
        {
            // A recheck that breaks must not turn a failure into a pass.
            var verdict = Verdict.NotChecked(reason);
            var failed = LastVerdict(known)?.Conclusion?.StringValue == "failure";
            await CompleteAsync(failed ? verdict with { Conclusion = CheckConclusion.Failure } : verdict);
        }
    }

    private static bool IsOpen(CheckRun run) => run.Conclusion?.StringValue is null;

    private static int Annotated(CheckRun run) => (int)(run.Output?.AnnotationsCount ?? 0);

    private static CheckRun? LastVerdict(List<CheckRun> known) =>
        known.FindLast(run => run.Conclusion?.StringValue is "success" or "failure" or "neutral");

    private static bool Says(CheckRun run, Verdict verdict) =>
        $"{verdict.Conclusion}".Equals(run.Conclusion?.StringValue, StringComparison.OrdinalIgnoreCase)
        && run.Output?.Summary?.Trim() == verdict.Text.Trim();

    /// <summary>Whether a finished run can stand for this job. If it was asked for, only its own can.</summary>
    private bool IsAnswered(List<CheckRun> known) =>
        LastVerdict(job.Requested ? known.FindAll(run => run.ExternalId == _label) : known) is not null;

    private async Task<List<CheckRun>> RunsAsync() => _runs ??= await ListOwnAsync();

    // Two pull requests, or one and a merge group, can share a commit.
    private async Task<List<CheckRun>> ListOwnAsync() => (await ListAsync(repository, job.Head!)).FindAll(run =>
        RunLabel.Parse(run.ExternalId) is not { } other || (other.Number == job.Number && other.Kind == job.Kind));

    private Task<CheckRun> WriteAsync(CheckRun? run, Verdict verdict, int sent)
    {
        var batch = verdict.Annotations.Skip(sent).Take(AnnotationsAtOnce).ToList();
        var output =
            new NewCheckRunOutput(verdict.Title, verdict.Text) { Annotations = batch.Count > 0 ? batch : null };
        var isLast = sent + batch.Count >= verdict.Annotations.Count;
        var status = isLast ? CheckStatus.Completed : CheckStatus.InProgress;
        StringEnum<CheckConclusion>? conclusion = isLast ? new(verdict.Conclusion) : null;
        if (run is null)
        {
            return CreateAsync(
                new NewCheckRun(Name, job.Head) { Status = status, Conclusion = conclusion, Output = output });
        }

        var update = new CheckRunUpdate { Status = status, Conclusion = conclusion, Output = output };
        return repository.Session.WriteAsync(
            () => Api.Update(repository.Owner, repository.Name, run.Id, update),
            async () => (await ListOwnAsync())
                .Find(now => now.Id == run.Id && (isLast ? !IsOpen(now) : Annotated(now) > sent)));
    }

    private async Task<CheckRun> CreateAsync(NewCheckRun run)
    {
        var known = await RunsAsync();
        run.ExternalId = _label;
        var created = await repository.Session.WriteAsync(
            () => Api.Create(repository.Owner, repository.Name, run),
            async () => (await ListOwnAsync()).Find(now => !known.Exists(old => old.Id == now.Id)));
        known.Add(created);
        return created;
    }
}

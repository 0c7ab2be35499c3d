using Floorwalker.Analysis.Checking;
using Floorwalker.Review.Commits;
using Floorwalker.Review.GitHub;
using Floorwalker.Review.GitHub.Models;
using Floorwalker.Review.Hosting;
using Floorwalker.Review.Jobs;
using Floorwalker.Review.Wording;

namespace Floorwalker.Review.Reviewing;

/// <summary>Leaves one check run on the default branch of each repository in which the App is installed.</summary>
internal sealed class FirstReporter(AnalysisPool pool, ObjectCache cache, BotSettings settings, TimeProvider time)
{
    /// <summary>Whoever has just installed the App is looking, so the first few reports come at once.</summary>
    private const int PromptReports = 5;

    /// <summary>The rest take about a quarter of what GitHub lets an installation write in an hour.</summary>
    private static readonly TimeSpan Spacing = TimeSpan.FromSeconds(30);

    /// <summary>Turns an installation into one job for each of its repositories, spread over time.</summary>
    public async Task<JobResult> PlanAsync(GitHubSession session, Job job)
    {
        var names = job.Repositories ?? await ListRepositoriesAsync(session);
        var now = time.GetUtcNow();
        var reports = names.Select((name, index) =>
            new Job(Digest.Of(32, job.Id, name), JobKind.FirstReport, job.Installation, name)
            {
                Delivery = job.Delivery,
                Received = job.Received,
                NotBefore = now + (Spacing * Math.Max(0, index + 1 - PromptReports)),
            });
        return new JobResult("planned") { Next = [.. reports.Where(report => settings.ServesOwner(report.Owner))] };
    }

    public async Task<JobResult> ReportAsync(RemoteRepository repository, Job job)
    {
        var head = job.Head ?? await DefaultTipAsync(repository);
        if (head is null)
        {
            return new JobResult("empty or archived");
        }

        var run = new CheckRunWriter(repository, job with { Head = head });
        if (!job.Requested && await run.VerdictsAsync() is not [])
        {
            return new JobResult("already reported");
        }

        var cancellation = repository.Session.Cancellation;
        var summary = await pool.RunAsync(repository, checker => Check(repository, head, checker), cancellation);
        var ending = CheckRunResult.OfFirstReport(summary);
        await run.CompleteAsync(ending);
        return new JobResult(ending.Conclusion)
        {
            Files = summary.Report.FilesChecked,
            Findings = summary.Report.Findings.Count,
        };
    }

    /// <summary>Null for a repository that is empty, or is archived and so takes no check run.</summary>
    public static async Task<string?> DefaultTipAsync(RemoteRepository repository)
    {
        var info = await repository.GetInfoAsync();
        return info.Archived == true ? null : await repository.TipOfAsync(info.DefaultBranch);
    }

    private static async Task<List<string>> ListRepositoriesAsync(GitHubSession session)
    {
        var names = new List<string>();
        var address = $"installation/repositories?per_page={RemoteRepository.FullPage}";
        await foreach (var page in session.PagesAsync<RepositoryPage>(address))
        {
            var active = (page.Repositories ?? []).Where(repository => repository.Archived != true);
            names.AddRange(active.Select(repository => repository.FullName).OfType<string>());
        }

        return names;
    }

    private Summary Check(RemoteRepository repository, string head, Checker checker)
    {
        var tree = new CommitTree(new RemoteObjects(repository, cache), head);
        var settingsTree = new ValidSettingsTree(tree);
        var projectSettings = Settings.Read(settingsTree);
        var paths = new SourceFiles(tree, projectSettings).Under("").ToList();
        tree.ReadAhead(paths);

        var request = new CheckRequest(tree, paths, projectSettings) { SettingsTree = settingsTree };
        var report = checker.Check(request, repository.Session.Cancellation);
        var links = new Links(
            (path, line) => repository.LinkTo(head, path, line),
            origin => repository.LinkTo(head, origin.Path, origin.Line),
            settings.DocsUrl);
        var notes = settingsTree.Faults.Select(fault => $"Invalid settings, for which the defaults were used: {fault}");
        return new Summary(report, FindingGroup.Of(report.Findings), RaisePlan.For(tree, report.Findings), links)
        {
            Notes = [.. notes],
        };
    }
}

using Floorwalker.Review.GitHub;
using Floorwalker.Review.Jobs;
using Octokit;

namespace Floorwalker.Review.Reviewing;

/// <summary>Finds what "Re-run all checks" means. Its event names a commit and, for a fork, no pull request.</summary>
internal static class Rerun
{
    public static async Task<IReadOnlyList<Job>> FindAsync(RemoteRepository repository, Job job)
    {
        var labels = (await CheckRunWriter.ListAsync(repository, job.Head!))
            .Select(run => RunLabel.Parse(run.ExternalId)).OfType<RunLabel>()
                .DistinctBy(label => label.Number).ToList();
        if (labels.Count > 0)
        {
            return labels.ConvertAll(label => job.Then(label.Kind, label.Number, job.Head!) with { Base = label.Base });
        }

        var numbers = job.Number > 0 ? [job.Number] : await ScanAsync(repository, job.Head!);
        return [.. numbers.Select(number => job.Then(JobKind.PullRequest, number, job.Head!))];
    }

    private static async Task<IEnumerable<int>> ScanAsync(RemoteRepository repository, string head)
    {
        var open = await repository.Client.PullRequest.GetAllForRepository(
            repository.Owner, repository.Name, new PullRequestRequest(), GitHubSession.FullPages);
        return open.Where(pull => pull.Head.Sha == head).Select(pull => pull.Number);
    }
}

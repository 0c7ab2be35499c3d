using Floorwalker.Review.GitHub;
using Floorwalker.Review.GitHub.Models;
using Floorwalker.Review.Jobs;

namespace Floorwalker.Review.Reviewing;

/// <summary>Finds what "Re-run all checks" means. Its event names a commit and, for a fork, no pull request.</summary>
internal static class Rerun
{
    public static async Task<IReadOnlyList<Job>> FindAsync(RemoteRepository repository, Job job)
    {
        var head = job.Head!;
        var runs = await CheckRunWriter.ListAsync(repository, head);
        var labels = runs.Select(run => RunLabel.Parse(run.ExternalId))
            .OfType<RunLabel>()
            .DistinctBy(label => label.Number)
            .ToList();
        if (labels.Count > 0)
        {
            return labels.ConvertAll(label => job.Then(label.Kind, label.Number, head) with { Base = label.Base });
        }

        var numbers = job.Number > 0 ? [job.Number] : await ScanAsync(repository, head);
        return numbers.ConvertAll(number => job.Then(JobKind.PullRequest, number, head));
    }

    private static async Task<List<int>> ScanAsync(RemoteRepository repository, string head)
    {
        var open = await repository.ListAsync<PullRequest>("pulls");
        return [.. open.Where(pull => pull.Head.Sha == head).Select(pull => pull.Number)];
    }
}

using Octokit;

namespace Floorwalker.Review.GitHub;

/// <summary>The repository that a job is about, as its installation sees it.</summary>
internal sealed record RemoteRepository(GitHubApp App, GitHubSession Session, string FullName)
{
    public string Owner { get; } = FullName.Split('/')[0];

    public string Name { get; } = FullName.Split('/')[1];

    public GitHubClient Client => Session.Client;

    public Task<PullRequest> GetPullAsync(int number) => Client.PullRequest.Get(Owner, Name, number);

    /// <summary>Those of some comments or reviews that the App itself wrote.</summary>
    public async Task<List<T>> OwnAsync<T>(IEnumerable<T> posts, Func<T, User?> author)
    {
        var all = posts.ToList();
        var isOwn = all.Count == 0 ? _ => false : await App.AuthorshipAsync(Session);
        return all.FindAll(post => isOwn(author(post)));
    }

    public string LinkTo(string commit, string path, int line) =>
        $"{App.WebUrl}/{FullName}/blob/{commit}/"
        + $"{string.Join('/', path.Split('/').Select(Uri.EscapeDataString))}#L{line}";
}

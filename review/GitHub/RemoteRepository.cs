using Floorwalker.Review.GitHub.Models;

namespace Floorwalker.Review.GitHub;

/// <summary>The repository that a job is about, as its installation sees it. Paths are relative to it.</summary>
internal sealed record RemoteRepository(GitHubApp App, GitHubSession Session, string FullName)
{
    /// <summary>The most that GitHub puts on a page. Its default is 30.</summary>
    public const int FullPage = 100;

    public string Owner => FullName.Split('/')[0];

    public string Name => FullName.Split('/')[1];

    /// <summary>That needs <c>contents: write</c>. When the grant does not say, it is worth a try.</summary>
    public bool MayWriteContents => Session.Credential is InstallationCredential { MayWriteContents: true };

    /// <summary>Makes a file's path or a branch's name part of an address.</summary>
    public static string Escape(string path) => string.Join('/', path.Split('/').Select(Uri.EscapeDataString));

    public Task<T> GetAsync<T>(string path)
        where T : class => Session.GetAsync<T>(AddressOf(path));

    public async Task<List<T>> ListAsync<T>(string path, int pageSize = FullPage)
    {
        var items = new List<T>();
        await foreach (var page in Session.PagesAsync<List<T>>($"{AddressOf(path)}?per_page={pageSize}"))
        {
            items.AddRange(page);
        }

        return items;
    }

    /// <inheritdoc cref="GitHubSession.WriteAsync"/>
    public Task<ApiAnswer> WriteAsync(HttpMethod method, string path, object? body = null) =>
        Session.WriteAsync(method, AddressOf(path), body);

    /// <inheritdoc cref="GitHubSession.WriteOnceAsync"/>
    public Task<T> WriteOnceAsync<T>(HttpMethod method, string path, object body, Func<Task<T?>> findLanded)
        where T : class => Session.WriteOnceAsync(method, AddressOf(path), body, findLanded);

    public string AddressOf(string path) => $"repos/{FullName}/{path}";

    public Task<RepositoryInfo> GetInfoAsync() => Session.GetAsync<RepositoryInfo>($"repos/{FullName}");

    public Task<PullRequest> GetPullAsync(int number) => GetAsync<PullRequest>($"pulls/{number}");

    /// <summary>The commit at a branch's tip; null when there is no such branch.</summary>
    public async Task<string?> TipOfAsync(string? branch)
    {
        if (branch is null)
        {
            return null;
        }

        var reference = await GetAsync<GitReference>($"git/ref/heads/{Escape(branch)}").UnlessRefused();
        return reference?.Object.Sha;
    }

    /// <summary>Those of some comments or reviews that the App itself wrote.</summary>
    public async Task<List<T>> OwnAsync<T>(IEnumerable<T> posts, Func<T, Account?> author)
    {
        var byBots = posts.Where(post => author(post)?.Login?.EndsWith(']') == true).ToList();
        if (byBots.Count == 0)
        {
            return byBots;
        }

        var isOwn = await App.AuthorshipAsync(Session);
        return byBots.FindAll(post => isOwn(author(post)));
    }

    public string LinkTo(string commit, string path, int line) =>
        $"{App.WebUrl}/{FullName}/blob/{commit}/{Escape(path)}#L{line}";
}

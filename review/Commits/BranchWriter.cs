using Floorwalker.Review.GitHub;
using Floorwalker.Review.GitHub.Models;

namespace Floorwalker.Review.Commits;

/// <summary>Adds one commit to a branch, and only while the branch still stands at the commit's parent.</summary>
internal sealed class BranchWriter(RemoteRepository repository, string branch)
{
    /// <returns>The new commit; null when the branch has moved on.</returns>
    /// <exception cref="GitHubException">The App may not push there, or GitHub failed.</exception>
    public async Task<string?> CommitAsync(string parent, IReadOnlyList<FileToCommit> files, string message)
    {
        var items = new List<TreeItem>();
        foreach (var file in files)
        {
            var blob = await CreateAsync("git/blobs", new BlobContent(Convert.ToBase64String(file.Content)));
            var mode = file.IsExecutable ? GitEntry.ExecutableMode : GitEntry.FileMode;
            items.Add(new TreeItem(file.Path, mode, "blob", blob));
        }

        var parentCommit = await repository.GetAsync<GitCommit>($"git/commits/{parent}");
        var tree = await CreateAsync("git/trees", new NewTree(parentCommit.Tree!.Sha, items));
        var commit = await CreateAsync("git/commits", new NewCommit(message, tree, [parent]));
        return await TryFastForwardAsync(parent, commit) ? commit : null;
    }

    /// <summary>Making an object twice is harmless: nothing refers to it until the branch moves.</summary>
    private async Task<string> CreateAsync(string path, object body)
    {
        var answer = await repository.WriteAsync(HttpMethod.Post, path, body);
        return answer.As<GitObjectId>().Sha;
    }

    private async Task<bool> TryFastForwardAsync(string parent, string commit)
    {
        // GitHub would also fast-forward a branch that was reset to before the parent, and so undo the reset.
        if (await repository.TipOfAsync(branch) != parent)
        {
            return false;
        }

        var path = $"git/refs/heads/{RemoteRepository.Escape(branch)}";
        try
        {
            await repository.WriteOnceAsync(HttpMethod.Patch, path, new ReferenceUpdate(commit, Force: false), Landed);
            return true;
        }
        catch (GitHubException error) when (error.IsRefusal)
        {
            if (await repository.TipOfAsync(branch) == parent)
            {
                throw;
            }

            return false;
        }

        async Task<GitReference?> Landed() =>
            await repository.TipOfAsync(branch) == commit ? new GitReference(new GitObjectId(commit)) : null;
    }
}

internal sealed record FileToCommit(string Path, byte[] Content, bool IsExecutable);

namespace Floorwalker.Analysis.Semantics;

/// <summary>Reads who owns a project from its addresses.</summary>
internal static class RepositoryOwners
{
    private static readonly string[] Forges = ["github.com", "gitlab.com", "codeberg.org", "bitbucket.org"];

    /// <summary>The first parts of a forge's addresses that are its own pages, and no account.</summary>
    private static readonly string[] ForgePages = ["sponsors", "orgs", "users", "apps", "marketplace", "topics"];

    /// <summary><c>github.com/pallets</c> for <c>https://github.com/pallets/flask/issues</c>.</summary>
    public static HashSet<string> Of(IEnumerable<string> urls) => [.. urls.Select(OwnerOf).OfType<string>()];

    private static string? OwnerOf(string url)
    {
        if (!Uri.TryCreate(url, UriKind.Absolute, out var address))
        {
            return null;
        }

        var host = address.Host.StartsWith("www.", StringComparison.Ordinal) ? address.Host[4..] : address.Host;
        var path = address.AbsolutePath.ToLowerInvariant().Split('/', StringSplitOptions.RemoveEmptyEntries);
        if (!Forges.Contains(host) || path is not [var owner, _, ..] || ForgePages.Contains(owner))
        {
            return null;
        }

        return $"{host}/{owner}";
    }
}

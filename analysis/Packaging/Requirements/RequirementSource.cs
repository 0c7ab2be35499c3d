namespace Floorwalker.Analysis.Packaging;

public enum SourceKind { Index, NamedIndex, Git, Path, Url, Workspace }

/// <summary>Where a requirement is installed from. Only the default index is ever asked for it by name.</summary>
/// <param name="Location">
/// A path (for a project's requirement: in its tree, or null when it leaves the tree), or an index's address (its
/// name, where it has none). An address may hold credentials, so it is compared and never shown.
/// </param>
public sealed record RequirementSource(SourceKind Kind, string? Location = null)
{
    public static RequirementSource Index { get; } = new(SourceKind.Index);

    /// <summary>From what follows a requirement's <c>@</c>.</summary>
    internal static RequirementSource Direct(string address)
    {
        var parts = address.Split("://", 2);
        var hasGitScheme = parts.Length == 2 && parts[0].Split('+')[0] == "git";
        if (hasGitScheme || address.StartsWith("git@", StringComparison.Ordinal))
        {
            return new(SourceKind.Git);
        }

        if (parts is [var scheme, var rest])
        {
            return scheme == "file" ? new(SourceKind.Path, Relative(rest)) : new(SourceKind.Url);
        }

        var path = address.StartsWith("file:", StringComparison.Ordinal) ? address["file:".Length..] : address;
        return new(SourceKind.Path, Relative(path));
    }

    /// <summary>An index that a manifest ties requirements to. PyPI under any name is the default index.</summary>
    internal static RequirementSource OfIndex(string address)
    {
        var isPyPI = address.Equals("pypi", StringComparison.OrdinalIgnoreCase)
            || address.Split('/') is [_, "", "pypi.org" or "pypi.python.org", ..];
        return isPyPI ? Index : new(SourceKind.NamedIndex, address);
    }

    /// <summary>PDM and Hatch each have a word for the manifest's folder.</summary>
    private static string Relative(string path) => path
        .Replace("/${PROJECT_ROOT}", ".", StringComparison.Ordinal)
        .Replace("${PROJECT_ROOT}", ".", StringComparison.Ordinal)
        .Replace("{root:uri}", ".", StringComparison.Ordinal)
        .Split('#')[0];
}

using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>One release that a lock file pins.</summary>
internal sealed record LockedRelease(string Name, string Version, int Line);

/// <summary>Reads the lock file of uv, Poetry, PDM or Pipenv, or a <c>pylock.toml</c>.</summary>
internal static class LockFile
{
    /// <summary>In the order in which they are sought. The first that a folder has is its lock.</summary>
    public static readonly string[] Names = ["uv.lock", "poetry.lock", "pdm.lock", "Pipfile.lock", "pylock.toml"];

    /// <summary>The keys that tell, in one format or another, of a package that does not come from an index.</summary>
    private static readonly string[] DirectSources =
        ["git", "vcs", "path", "directory", "editable", "virtual", "archive", "file", "url"];

    /// <summary>
    /// Gives each locked release as a constraint that allows it and all later ones. Where the lock forks by Python or
    /// by platform, the lowest counts. Null when the folder has no lock file.
    /// </summary>
    public static Declarations? ReadIn(ISourceTree tree, string folder)
    {
        if (Names.Select(name => TreePath.Join(folder, name)).FirstOrDefault(tree.HasFile) is not { } path)
        {
            return null;
        }

        var content = new Declarations(tree, folder);
        content.ReadText(path, text => AddAll(content, path, Releases(path, text)));
        return content;
    }

    private static List<LockedRelease> Releases(string path, string text)
    {
        if (TreePath.Name(path) == "Pipfile.lock")
        {
            return PipfileLock.Read(text);
        }

        var root = TomlFile.Parse(text);
        var releases = new List<LockedRelease>();
        foreach (var package in root["package"].Items.Concat(root["packages"].Items).Where(IsFromIndex))
        {
            if (package["name"].Text is { } name && package["version"] is { Text: { } number } version)
            {
                releases.Add(new(name, number, version.Line));
            }
        }

        return releases;
    }

    private static bool IsFromIndex(TomlValue package)
    {
        var source = package["source"];
        if (source["type"].Text is { } poetryType)
        {
            return !DirectSources.Contains(poetryType);
        }

        return !DirectSources.Any(key => package[key].Exists || source[key].Exists);
    }

    private static void AddAll(Declarations into, string path, List<LockedRelease> releases)
    {
        var lowest = new Dictionary<string, (LockedRelease Release, ReleaseVersion Version)>();
        foreach (var release in releases)
        {
            if (!PackageName.IsValid(release.Name) || !ReleaseVersion.TryParse(release.Version, out var version))
            {
                into.Skip(new(path, release.Line), "a package has no valid name and version");
                continue;
            }

            var key = PackageName.Normalize(release.Name);
            if (!lowest.TryGetValue(key, out var other) || version < other.Version)
            {
                lowest[key] = (release, version);
            }
        }

        foreach (var (release, version) in lowest.Values)
        {
            // A release that has since been yanked only counts where it is pinned.
            var allowed = SpecifierSet.Parse($"=={version.Public} || >={version.Public}");
            var origin = new Origin(path, release.Line, $"{release.Name}=={version}") { Kind = OriginKind.Lock };
            into.Add(new Requirement(release.Name, allowed), origin, new(RequirementKind.Constraint));
        }
    }
}

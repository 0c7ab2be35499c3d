using Floorwalker.Analysis.Packaging;
using NuGet.Versioning;

namespace Floorwalker.Analysis.Releases;

/// <summary>
/// The releases as one project may see them: which names may be looked up, and what its Pythons can install.
/// </summary>
internal sealed class Catalog(Project project, ReleaseScope scope)
{
    private readonly string? _ownKey = project.Name is null ? null : PackageName.Normalize(project.Name);

    /// <summary>
    /// One declaration from elsewhere is enough to keep a name from the usual indexes, whoever else requires it.
    /// </summary>
    private readonly Dictionary<string, RequirementSource> _elsewhere = project.Requirements
        .Select(declared => declared.Requirement)
        .Where(requirement => requirement.Source.Kind != SourceKind.Index)
        .OrderBy(requirement => scope.Serves(requirement.Source))
        .DistinctBy(requirement => requirement.Key)
        .ToDictionary(requirement => requirement.Key, requirement => requirement.Source);

    /// <inheritdoc cref="ReleaseScope.Parallelism"/>
    public int Parallelism => scope.Parallelism;

    public Project Project => project;

    public DateTimeOffset Now => scope.Clock.GetUtcNow();

    public PythonVersions Pythons => project.Python ?? PythonVersions.All;

    /// <summary>The project itself and its workspace's members, which are read where they stand.</summary>
    public bool IsInTree(string key) => key == _ownKey || project.Members.ContainsKey(key);

    public Distribution Find(Requirement requirement)
    {
        if (IsInTree(requirement.Key))
        {
            return new([], "it stands in this repository");
        }

        var source = _elsewhere.GetValueOrDefault(requirement.Key, requirement.Source);
        return scope.Serves(source) ? scope.Find(requirement.Key, source) : new([], WhyNotLookedUp(source));
    }

    /// <summary>The lowest of some releases that a Python can install.</summary>
    public Release? Lowest(IEnumerable<Release> releases, NuGetVersion python)
    {
        foreach (var release in releases)
        {
            var pythons = Installers(release);
            if (pythons.Contains(python))
            {
                return release;
            }

            // Where each answer costs a download, trust that no later release returns to an older Python.
            if (release.Candidate.RequiresPython is null && !pythons.IsEmpty && pythons.Lowest > python)
            {
                break;
            }
        }

        return null;
    }

    public PythonVersions Installers(Release release) =>
        project.Python is null ? PythonVersions.All : scope.Installers(release);

    /// <summary>As <see cref="Installers"/>, going only by what is known without reading the release.</summary>
    public PythonVersions ListedInstallers(Release release) =>
        project.Python is not null && release.Candidate.RequiresPython is null
            ? release.Candidate.Pythons
            : Installers(release);

    private static string Describe(RequirementSource source) => source.Kind switch
    {
        SourceKind.Git => "git",
        SourceKind.Url => "a URL",
        SourceKind.NamedIndex when IndexAddress.TryParse(source.Location ?? "", out var address) =>
            $"the index {address}, which only the project names",
        SourceKind.NamedIndex => "an index that only the project names",
        _ => "a path outside this repository",
    };

    private string WhyNotLookedUp(RequirementSource source)
    {
        var reason = $"it is installed from {Describe(source)}, so it is not looked up by name";
        var canBeAllowed = source.Kind == SourceKind.NamedIndex && scope.GivesRemedies;
        return canBeAllowed ? $"{reason}; {IndexRemedy.AllowIndex}" : reason;
    }
}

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
    /// One declaration from elsewhere is enough to keep a name from the index, whoever else requires it.
    /// </summary>
    private readonly Dictionary<string, RequirementSource> _elsewhere = project.Requirements
        .Where(declared => !scope.Serves(declared.Requirement.Source))
        .DistinctBy(declared => declared.Key)
        .ToDictionary(declared => declared.Key, declared => declared.Requirement.Source);

    /// <inheritdoc cref="ReleaseScope.Lanes"/>
    public int Lanes => scope.Lanes;

    public Project Project => project;

    public PythonVersions Pythons => project.Python ?? PythonVersions.All;

    /// <summary>The project itself and its workspace's members, which are read where they stand.</summary>
    public bool IsInTree(string key) => key == _ownKey || project.Members.ContainsKey(key);

    public Distribution Find(Requirement requirement)
    {
        var source = _elsewhere.GetValueOrDefault(requirement.Key, requirement.Source);
        return IsInTree(requirement.Key) ? new([], "it stands in this repository")
            : scope.Serves(source) ? scope.Find(requirement.Key)
            : new([], $"it is installed from {Describe(source.Kind)}, so it is not looked up by name");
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
            if (release.Offer.RequiresPython is null && !pythons.IsEmpty && pythons.Lowest > python)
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
        project.Python is not null && release.Offer.RequiresPython is null
            ? release.Offer.Pythons
            : Installers(release);

    private static string Describe(SourceKind kind) => kind switch
    {
        SourceKind.Git => "git",
        SourceKind.Url => "a URL",
        SourceKind.NamedIndex => "an index that is not the configured one",
        _ => "a path outside this repository",
    };
}

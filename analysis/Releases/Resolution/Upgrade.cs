using Floorwalker.Analysis.Packaging;
using NuGet.Versioning;

namespace Floorwalker.Analysis.Releases;

/// <summary>A move of one dependency's floor to a later release, and what would stand in its way.</summary>
/// <param name="pythons">Those under which the release is needed.</param>
internal sealed class Upgrade(Resolver resolver, ResolvedFloor floor, ReleaseVersion version, PythonVersions pythons)
{
    public string Name => floor.Name;

    public string Key => floor.Key;

    public ReleaseVersion Version => version;

    private Catalog Catalog => resolver.Catalog;

    /// <summary>
    /// The upgrade to make in its place. A package that its parent pins exactly, as pydantic does pydantic-core, only
    /// moves with that parent.
    /// </summary>
    public Upgrade ThroughPins()
    {
        foreach (var edge in floor.Incoming.Where(edge => edge.Requirement.Specifier.IsPin))
        {
            if (FirstReleaseThatBringsIt(edge.By) is { } release)
            {
                return new Upgrade(resolver, edge.By, release.Version, pythons).ThroughPins();
            }
        }

        return this;
    }

    /// <summary>Names another dependency that shuts the release out, even at the newest allowed of it.</summary>
    public string? CapOfAnother()
    {
        foreach (var edge in floor.Incoming.Where(edge => Excludes(edge.Requirement)))
        {
            if (resolver.Allowed(edge.By, pythons) is not [.., var newest])
            {
                continue;
            }

            var requirements = RequirementsOn(newest, edge.By);
            if (requirements.Count > 0 && requirements.TrueForAll(Excludes))
            {
                return $"{edge.By.Name} {newest.Version} requires {Name}{requirements[0].Specifier}";
            }
        }

        return null;
    }

    /// <summary>Finds a supported Python that can install a requirement now, and could not once it is raised.</summary>
    public PythonConflict? ConflictWithPython(Requirement declared)
    {
        var distribution = Catalog.Find(floor.Requirement);
        var later = distribution.Admitted(SpecifierSet.AtLeast(version)).ToList();
        if (later.Count == 0 || Catalog.Installers(later[0]) is not { IsEmpty: false } installers)
        {
            return null;
        }

        var allowed = distribution.Admitted(declared.Specifier);
        foreach (var python in Catalog.Pythons.Members.Where(python => python < installers.Lowest))
        {
            var isDeclared = declared.Marker?.CanApply(python) ?? true;
            if (isDeclared && CanInstall(python, allowed) && !CanInstall(python, later))
            {
                return new(python, installers.Lowest, Catalog.Project.PythonOrigin);
            }
        }

        return null;
    }

    private bool CanInstall(NuGetVersion python, IEnumerable<Release> releases) =>
        Catalog.Lowest(releases, python) is not null;

    private bool Excludes(Requirement requirement) => requirement.Specifier.CapBelow(version) is not null;

    private Release? FirstReleaseThatBringsIt(ResolvedFloor parent)
    {
        var releases = Catalog.Find(parent.Requirement).Ordinary;
        var later = releases.Where(release => release.Version > parent.Floor?.Version);
        return ReleaseSearch.First([.. later], release => Brings(release, parent));
    }

    private Presence Brings(Release release, ResolvedFloor parent)
    {
        var bound = RequirementsOn(release, parent).Min(requirement => requirement.Specifier.LowerBound);
        return bound >= version ? Presence.Present : Presence.Absent;
    }

    /// <summary>What one release of a parent requires of this dependency.</summary>
    private List<Requirement> RequirementsOn(Release release, ResolvedFloor parent)
    {
        var extras = parent.Requirement.Extras;
        var requirements = release.Requires.Where(requirement => requirement.Key == Key);
        return [.. requirements.Where(requirement => requirement.Marker?.CanApply(pythons.Lowest, extras) ?? true)];
    }
}

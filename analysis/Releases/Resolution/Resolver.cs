using System.Collections.Concurrent;
using Floorwalker.Analysis.Packaging;
using NuGet.Versioning;

namespace Floorwalker.Analysis.Releases;

/// <summary>Joins what each Python installs into what a set of Pythons allows.</summary>
internal sealed class Resolver(Catalog catalog)
{
    private readonly ConcurrentDictionary<int, Installation> _installations = new();

    public Catalog Catalog => catalog;

    /// <summary>The dependencies that the project does not declare, under any supported Python.</summary>
    public IEnumerable<ResolvedFloor> Supplied() => catalog.Pythons.Members
        .SelectMany(python => Under(python).All.Values)
        .DistinctBy(resolved => resolved.Key)
        .Where(resolved => catalog.Project.Requirements.All(declared =>
            declared.Key != resolved.Key || declared.Kind == RequirementKind.Constraint));

    /// <summary>The lowest floor that any of the Pythons gets; null when none installs it.</summary>
    public ResolvedFloor? Lowest(string key, PythonVersions pythons, bool lifted)
    {
        ResolvedFloor? lowest = null;
        foreach (var python in pythons.Members)
        {
            // A lift only raises, so a Python whose declared floor is no lower need not be settled.
            var resolved = Under(python).Declared(key);
            var mayBeLowest = resolved is null || (resolved.Floor is not null && IsLower(resolved, lowest));
            if ((lifted && mayBeLowest) || Under(python).Yields(key))
            {
                resolved = Under(python).All.GetValueOrDefault(key);
            }

            if (resolved is not null && IsLower(resolved, lowest))
            {
                lowest = resolved;
            }
        }

        return lowest;
    }

    /// <summary>The releases from a floor up that some of the Pythons may install.</summary>
    public List<Release> Allowed(ResolvedFloor lowest, PythonVersions pythons)
    {
        if (lowest.Floor is not { } floor)
        {
            return [];
        }

        var distribution = catalog.Find(lowest.Requirement);
        var allowed = new HashSet<Release> { floor };
        var bySpecifier = pythons.Members
            .Select(python => (Python: python, Resolved: lowest.IsDirect ? Under(python).Declared(lowest.Key) : lowest))
            .Where(one => one.Resolved is not null)
            .GroupBy(one => one.Resolved!.Requirement.Specifier.ToString());
        foreach (var group in bySpecifier)
        {
            var some = pythons.Where(python => group.Any(one => one.Python == python));
            allowed.UnionWith(distribution.Admitted(group.First().Resolved!.Requirement.Specifier).Where(release =>
                release.Version > floor.Version && !catalog.ListedInstallers(release).Intersect(some).IsEmpty));
        }

        var releases = distribution.All.Where(allowed.Contains).ToList();
        while (releases.Count > 1 && !pythons.Contains(PythonVersions.All.Highest)
            && catalog.Installers(releases[^1]).Intersect(pythons).IsEmpty)
        {
            releases.RemoveAt(releases.Count - 1);
        }

        return releases;
    }

    /// <summary>Less the releases that another dependency rules out even at the newest release allowed of it.</summary>
    public List<Release> Capped(ResolvedFloor lowest, List<Release> allowed, PythonVersions pythons)
    {
        foreach (var edge in lowest.Incoming)
        {
            if (allowed.Count < 2 || edge.Requirement.Specifier.Contains(allowed[^1].Version)
                || Allowed(edge.By, pythons) is not [.., var newest])
            {
                continue;
            }

            var caps = Under(pythons.Highest).Requirements(newest, edge.By.Requirement.Extras)
                .Where(requirement => requirement.Key == lowest.Key)
                .ToList();
            var last = allowed.FindLastIndex(release => caps.Exists(cap => cap.Specifier.Contains(release.Version)));
            if (last >= 0)
            {
                allowed = allowed[..(last + 1)];
            }
        }

        return allowed;
    }

    private static bool IsLower(ResolvedFloor resolved, ResolvedFloor? other)
    {
        if (other is null)
        {
            return true;
        }

        if (resolved.Floor == other.Floor)
        {
            return resolved.Bound < other.Bound;
        }

        return other.Floor is null || (resolved.Floor is not null && resolved.Floor.Version < other.Floor.Version);
    }

    private Installation Under(NuGetVersion python) => _installations.GetOrAdd(python.Minor, _ => new(catalog, python));
}

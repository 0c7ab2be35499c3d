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
        .DistinctBy(choice => choice.Key)
        .Where(choice => catalog.Project.Requirements.All(declared =>
            declared.Key != choice.Key || declared.Kind == RequirementKind.Constraint));

    /// <summary>The choice with the lowest floor that any of the Pythons gets; null when none installs it.</summary>
    public ResolvedFloor? Lowest(string key, PythonVersions pythons, bool lifted)
    {
        ResolvedFloor? lowest = null;
        foreach (var python in pythons.Members)
        {
            // A lift only raises, so a Python whose declared floor is no lower need not be settled.
            var choice = Under(python).Declared(key);
            var mayBeLowest = choice is null || (choice.Floor is not null && IsLower(choice, lowest));
            if ((lifted && mayBeLowest) || Under(python).Yields(key))
            {
                choice = Under(python).All.GetValueOrDefault(key);
            }

            lowest = choice is not null && IsLower(choice, lowest) ? choice : lowest;
        }

        return lowest;
    }

    /// <summary>The releases from a choice's floor up that some of the Pythons may install.</summary>
    public List<Release> Allowed(ResolvedFloor lowest, PythonVersions pythons)
    {
        if (lowest.Floor is not { } floor)
        {
            return [];
        }

        var distribution = catalog.Find(lowest.Requirement);
        var allowed = new HashSet<Release> { floor };
        var bySpecifier = pythons.Members
            .Select(python => (Python: python, Choice: lowest.IsDirect ? Under(python).Declared(lowest.Key) : lowest))
            .Where(one => one.Choice is not null)
            .GroupBy(one => one.Choice!.Requirement.Specifier.ToString());
        foreach (var group in bySpecifier)
        {
            var some = pythons.Where(python => group.Any(one => one.Python == python));
            allowed.UnionWith(distribution.Admitted(group.First().Choice!.Requirement.Specifier).Where(release =>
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
        foreach (var demand in lowest.Demands)
        {
            if (allowed.Count < 2 || demand.Requirement.Specifier.Contains(allowed[^1].Version)
                || Allowed(demand.By, pythons) is not [.., var newest])
            {
                continue;
            }

            var caps = Under(pythons.Highest).Requirements(newest, demand.By.Requirement.Extras)
                .Where(requirement => requirement.Key == lowest.Key)
                .ToList();
            var last = allowed.FindLastIndex(release => caps.Exists(cap => cap.Specifier.Contains(release.Version)));
            allowed = last < 0 ? allowed : allowed[..(last + 1)];
        }

        return allowed;
    }

    private static bool IsLower(ResolvedFloor choice, ResolvedFloor? other) =>
        other is null
        || (choice.Floor == other.Floor
            ? choice.Bound < other.Bound
            : other.Floor is null || (choice.Floor is not null && choice.Floor.Version < other.Floor.Version));

    private Installation Under(NuGetVersion python) => _installations.GetOrAdd(python.Minor, _ => new(catalog, python));
}

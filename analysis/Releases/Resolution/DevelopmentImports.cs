using System.Collections.Concurrent;
using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Releases;

/// <summary>
/// The dependencies that a package imports though only a development group names them. Users may have any release of
/// one, so each is unbounded, and is resolved alone: it lifts no other floor.
/// </summary>
internal sealed class DevelopmentImports(Project project, ReleaseScope scope)
{
    private readonly ConcurrentDictionary<string, Dependency> _byKey = new();

    /// <summary>Those that look-ups have asked about so far.</summary>
    public IEnumerable<Dependency> Asked => _byKey.Values.OrderBy(dependency => dependency.Key, StringComparer.Ordinal);

    /// <summary>Those that supply a module. Groups are long, so only a likely name is fetched.</summary>
    public IReadOnlyList<Dependency> Providers(string module)
    {
        var likely = project.DevelopmentOnly
            .Where(declared => ImportHints.Rank(declared.Key, module) >= NameSimilarity.Probable)
            .Select(Resolve)
            .ToList();
        return new ProviderSearch(likely, new(() => []), scope.Parallelism).Find(module);
    }

    public Dependency? Named(string key)
    {
        var declared = project.DevelopmentOnly.FirstOrDefault(declared => declared.Key == key);
        return declared is null ? null : Resolve(declared);
    }

    private Dependency Resolve(DeclaredRequirement declared) => _byKey.GetOrAdd(declared.Key, _ =>
    {
        var unbounded = declared.Allowing(SpecifierSet.Any);
        var alone = project.WithFloors([unbounded], project.Python, project.PythonOrigin);
        var resolver = new Resolver(new Catalog(alone, scope));
        return new Dependency(unbounded.Requirement, unbounded.Origin, isDirect: false, resolver);
    });
}

using System.Collections.Concurrent;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>
/// A project's dependencies, each fetched only when a look-up needs it. Workspace members are not among them.
/// </summary>
public sealed class Dependencies
{
    private readonly ReleaseScope _scope;
    private readonly Lazy<List<Dependency>> _supplied;
    private readonly ProviderSearch _search;
    private readonly DevelopmentImports _development;
    private readonly ConcurrentDictionary<string, IReadOnlyList<Dependency>> _providers = new();
    private readonly ConcurrentDictionary<string, Release?> _stubs = new();

    public Dependencies(Project project, ReleaseScope scope)
    {
        _scope = scope;
        var catalog = new Catalog(project, scope);
        var resolver = new Resolver(catalog);
        Declared =
        [
            .. project.Requirements
                .Where(declared => declared.Kind != RequirementKind.Constraint && !catalog.IsInTree(declared.Key))
                .DistinctBy(declared => declared.Key)
                .Select(declared => new Dependency(declared.Requirement, declared.Origin, isDirect: true, resolver)),
        ];
        _supplied = new(() =>
        [
            .. resolver.Supplied()
                .Where(resolved => !catalog.IsInTree(resolved.Key))
                .Select(resolved => new Dependency(resolved.Requirement, resolved.Origin, isDirect: false, resolver)),
        ]);
        _search = new(Declared, _supplied, scope.Parallelism);
        _development = new(project, scope);
    }

    /// <summary>In the order of their declarations. Listing them fetches nothing.</summary>
    public IReadOnlyList<Dependency> Declared { get; }

    /// <summary>What look-ups have needed so far and could not get.</summary>
    public IReadOnlyList<Unchecked> Unchecked =>
    [
        .. Declared.Concat(_supplied.IsValueCreated ? _supplied.Value : [])
            .Concat(_development.Asked)
            .SelectMany(dependency => dependency.Notes.Distinct().OrderBy(note => note.Reason, StringComparer.Ordinal)),
        .. _scope.Outages,
    ];

    /// <summary>
    /// Those that supply a module at their floor, or failing them, those that do in a later release. For a namespace,
    /// only some of those that have a part in it: ask again for each name within it.
    /// </summary>
    public IReadOnlyList<Dependency> Providers(string dottedModule) =>
        _providers.GetOrAdd(dottedModule, FindProviders);

    public Dependency? Named(string name)
    {
        var key = PackageName.Normalize(name);
        return Declared.FirstOrDefault(one => one.Key == key)
            ?? _supplied.Value.Find(one => one.Key == key)
            ?? _development.Named(key);
    }

    /// <summary>
    /// The newest allowed release of a declared distribution that has the folder <c>topLevel-stubs</c>.
    /// </summary>
    public Release? StubsFor(string topLevel) => _stubs.GetOrAdd(topLevel, FindStubs);

    private IReadOnlyList<Dependency> FindProviders(string module)
    {
        var installed = _search.Find(module);
        return installed.Count > 0 ? installed : _development.Providers(module);
    }

    private Release? FindStubs(string topLevel)
    {
        foreach (var dependency in Declared)
        {
            if (ImportHints.Stubbed(dependency.Key) is not { } stubbed
                || ImportHints.Rank(stubbed, topLevel) is not (> NameSimilarity.None and var likeness))
            {
                continue;
            }

            var release = dependency.NewestAllowed();
            if (release?.Imports(glance: false)?.Supplies($"{topLevel}-stubs") > ImportMatch.None)
            {
                return release;
            }

            if (likeness >= NameSimilarity.Probable
                && (dependency.Distribution.Obstacle ?? release?.Obstacle()?.Message) is { } reason)
            {
                dependency.NoteMissing(reason, partly: true);
            }
        }

        return null;
    }
}

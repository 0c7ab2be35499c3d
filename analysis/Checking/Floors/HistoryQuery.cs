using System.Collections.Immutable;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Checking;

/// <summary>Answers <c>floorwalker since</c>, from a project without files that requires one distribution.</summary>
internal static class HistoryQuery
{
    /// <summary>The standard library's facts reach no further back.</summary>
    private static readonly ReleaseVersion OldestPython = ReleaseVersion.Parse("3.6");

    public static ApiHistory Run(string symbol, ReleaseScope scope, CancellationToken cancellation)
    {
        var distribution = SupplierOf(symbol, scope);
        var isPythons = distribution is null;
        var project = ProjectRequiring(distribution);
        var dependencies = new Dependencies(project, scope);
        var summaries = new SummaryStore(ImmutableHashSet<string>.Empty, scope.Cache, cancellation);
        var aliases = new MarkerAliases(ImmutableDictionary<string, string>.Empty, []);
        var environment = new EnvironmentSet(new NoFiles(), project, dependencies, summaries, aliases).Newest;
        var source = (isPythons ? ModuleSource.Python : environment.ShelfOf(dependencies.Declared[0]))
            ?? throw new CannotRunException($"No release of {distribution} can be read.");

        var moments = ReleaseHistory.Of(source, environment)!.Moments
            .Where(snapshot => !isPythons || snapshot.Version >= OldestPython)
            .ToList();
        var lives = Lives(symbol, moments);
        List<Unchecked> missed = [.. summaries.Unchecked, .. dependencies.Unchecked];
        return new ApiHistory(symbol, distribution ?? ModuleSource.PythonKey, moments[0].Version.Text, lives, missed);
    }

    /// <summary>The distribution that supplies a name; null when Python itself does.</summary>
    private static string? SupplierOf(string symbol, ReleaseScope scope)
    {
        var path = symbol.Split('(')[0];
        var top = path.Split('.')[0];
        if (StandardLibrary.Has(top) || IsBuiltin(top))
        {
            return null;
        }

        return scope.ReleasesSupplying(path) is [var any, ..]
            ? any.Name
            : throw new CannotRunException($"No distribution that can be had supplies '{top}'.");
    }

    private static bool IsBuiltin(string name) => PythonVersions.All.Members.Any(
        python => StandardLibrary.Summary("builtins", python)?.Names.ContainsKey(name) == true);

    private static List<ApiLife> Lives(string symbol, List<ReleaseSnapshot> moments)
    {
        var lives = new List<ApiLife>();
        var lifetimes = ReleaseSearch.Lifetimes(moments, snapshot => Find(snapshot).Presence, snapshot => snapshot.Version);
        foreach (var (first, dropped) in lifetimes)
        {
            // A marker dates only the first arrival, and not a return.
            var marked = SinceMarkers.Of(Find(first)).FirstOrDefault(_ => lives.Count == 0);
            lives.Add(new ApiLife((marked ?? first.Version).Text, dropped?.Version.Text));
        }

        return lives;

        Lookup Find(ReleaseSnapshot snapshot) => DottedNames.Find(symbol, snapshot.Environment);
    }

    private static Project ProjectRequiring(string? distribution) => new(
        distribution is null ? [] : [Unbounded(distribution)],
        () => ImmutableDictionary<string, Project>.Empty,
        _ => FileRole.Package)
    {
        Root = "",
        ImportRoots = [],
    };

    private static DeclaredRequirement Unbounded(string distribution) =>
        new(Requirement.Parse(distribution), new Origin("", 0, distribution), RequirementKind.Published);

    private sealed class NoFiles : ISourceTree
    {
        public IReadOnlyDictionary<string, TreeEntry> List(string folder) =>
            ImmutableDictionary<string, TreeEntry>.Empty;

        public byte[]? Read(string path) => null;
    }
}

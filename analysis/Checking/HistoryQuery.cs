using System.Collections.Immutable;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Checking;

/// <summary>Answers <c>floorwalker since</c>, from a project that has no files and requires just the one distribution.</summary>
internal static class HistoryQuery
{
    /// <summary>The standard library's facts reach no further back.</summary>
    private static readonly ReleaseVersion OldestPython = ReleaseVersion.Parse("3.6");

    public static ApiHistory Run(string symbol, ReleaseScope scope, CancellationToken cancellation)
    {
        var path = symbol.Split('(')[0];
        var top = path.Split('.')[0];
        var isPythons = StandardLibrary.Has(top)
            || PythonVersions.All.Members.Any(python => StandardLibrary.Summary("builtins", python)?.Names.ContainsKey(top) == true);
        var distribution = isPythons ? null : scope.ReleasesSupplying(path) is [var any, ..] ? any.Name
            : throw new CannotRunException($"No distribution that can be had supplies '{top}'.");
        var project = ProjectRequiring(distribution);
        var (dependencies, summaries) = (new Dependencies(project, scope), new SummaryStore(ImmutableHashSet<string>.Empty, scope.Cache, cancellation));
        var world = new Universe(new NoFiles(), project, dependencies, summaries, new(ImmutableDictionary<string, string>.Empty, [])).Newest;
        var shelf = (isPythons ? Shelf.Python : world.ShelfOf(dependencies.Declared[0]))
            ?? throw new CannotRunException($"No release of {distribution} can be read.");

        var moments = Timeline.Of(shelf, world)!.Moments.Where(moment => !isPythons || moment.Version >= OldestPython).ToList();
        var lives = ReleaseSearch.Lifetimes(moments, moment => DottedNames.Find(symbol, moment.World).Presence, moment => moment.Version)
            .Select((life, index) => new ApiLife(
                (SinceMarkers.Of(DottedNames.Find(symbol, life.First.World)).FirstOrDefault(_ => index == 0) ?? life.First.Version).Text,
                life.Dropped?.Version.Text))
            .ToList();
        return new(symbol, distribution ?? Shelf.PythonKey, moments[0].Version.Text, lives, [.. summaries.Unchecked, .. dependencies.Unchecked]);
    }

    private static Project ProjectRequiring(string? distribution) => new(
        distribution is null ? [] : [new(Requirement.Parse(distribution), new Origin("", 0, distribution), RequirementKind.Published)],
        () => ImmutableDictionary<string, Project>.Empty,
        _ => false)
    {
        Root = "",
        ImportRoots = [],
    };

    private sealed class NoFiles : ISourceTree
    {
        public IReadOnlyDictionary<string, TreeEntry> List(string folder) => ImmutableDictionary<string, TreeEntry>.Empty;

        public byte[]? Read(string path) => null;
    }
}

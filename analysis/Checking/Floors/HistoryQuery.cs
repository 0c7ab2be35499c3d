using System.Collections.Immutable;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Checking;

/// <summary>Answers <c>floorwalker since</c>, from a project without files that requires one distribution.</summary>
internal static class HistoryQuery
{
    /// <summary>The standard library's facts reach no further back.</summary>
    private static readonly ReleaseVersion OldestPython = ReleaseVersion.Parse("3.6");

    /// <param name="named">The distribution to read; null to work it out from the name.</param>
    public static ApiHistory Run(string symbol, string? named, ReleaseScope scope, CancellationToken cancellation)
    {
        var name = ApiName.Parse(symbol);
        var distribution = SupplierOf(name, named, scope);
        var isPythons = distribution is null;
        var project = ProjectRequiring(distribution);
        var dependencies = new Dependencies(project, scope);
        var summaries = new SummaryStore(ImmutableHashSet<string>.Empty, scope.Cache, cancellation);
        var aliases = new MarkerAliases(ImmutableDictionary<string, string>.Empty, []);
        var environment = new EnvironmentSet(new NoFiles(), project, dependencies, summaries, aliases).Newest;
        var source = (isPythons ? ModuleSource.Python : environment.SourceOf(dependencies.Declared[0]))
            ?? throw NothingToRead(distribution, dependencies);

        var snapshots = ReleaseHistory.Of(source, environment)!.Snapshots
            .Where(snapshot => !isPythons || snapshot.Version >= OldestPython)
            .ToList();
        var search = ApiSearch.For(name, snapshots);
        var doubt = search.Lives.Count == 0 ? search.DoubtAbout(snapshots[^1]) : null;
        List<Unchecked> missed = [.. summaries.Unchecked, .. dependencies.Unchecked];
        var oldest = snapshots[0].Version.Text;
        return new(symbol, distribution ?? ModuleSource.PythonKey, oldest, search.Lives, missed) { Doubt = doubt };
    }

    /// <summary>The distribution that supplies a name; null when Python itself does.</summary>
    private static string? SupplierOf(ApiName name, string? named, ReleaseScope scope)
    {
        if (named is not null)
        {
            return PackageName.Normalize(named) == ModuleSource.PythonKey ? null : Valid(named);
        }

        var top = name.Path.Split('.')[0];
        if (StandardLibrary.Has(top) || IsBuiltin(top))
        {
            return null;
        }

        if (scope.ReleasesSupplying(name.Path) is not [var release, ..])
        {
            throw new CannotRunException(
                $"No distribution that can be had supplies '{Quote.Plain(top)}'. Name one with --distribution.");
        }

        return release.Name;
    }

    private static string Valid(string distribution)
    {
        if (!PackageName.IsValid(distribution))
        {
            throw new CannotRunException($"'{Quote.Plain(distribution)}' is not the name of a distribution");
        }

        return distribution;
    }

    private static bool IsBuiltin(string name) => PythonVersions.All.Members.Any(
        python => StandardLibrary.Summary("builtins", python)?.Names.ContainsKey(name) == true);

    private static CannotRunException NothingToRead(string? distribution, Dependencies dependencies)
    {
        var reason = dependencies.Unchecked is [var first, ..] ? $": {first.Reason}" : "";
        return new($"No release of {distribution} can be read{reason}.");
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

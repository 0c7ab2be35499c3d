using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Checking;

/// <summary>
/// The way into the analysis: Python in, findings out. It keeps nothing between calls but the library's cache.
/// </summary>
public sealed class Checker(ReleaseLibrary library)
{
    public Report Check(CheckRequest request, CancellationToken cancellation)
    {
        using var session = new CheckSession(library, request, cancellation);
        var files = session.Ask(file => FileCheck.Run(file, session.SettingsOf(file.Path), request.EveryUse));
        var others = files.SelectMany(file => file.Findings).Where(finding => finding.Rule != NoFloor.Rule);
        return new Report([.. FileCheck.Sorted(others.Concat(NoFloorNotices(files)))], session.Unchecked, files.Count)
        {
            Silenced = [.. FileCheck.Sorted(files.SelectMany(file => file.Silenced))],
            Floors = HeldFloors.Union(files.ConvertAll(file => file.Floors)),
            Coverage = UseCoverage.Sum(files.ConvertAll(file => file.Coverage)),
        };
    }

    /// <summary>What a check makes of some lines of each file, and why it is silent on them.</summary>
    public Explanation Explain(CheckRequest request, IReadOnlySet<int> lines, CancellationToken cancellation)
    {
        using var session = new CheckSession(library, request, cancellation);
        var files = session.Ask(file => new LineExplainer(file, session.SettingsOf(file.Path)).Explain(lines));
        return new Explanation(
            [.. files.SelectMany(file => file.Uses)],
            [.. files.SelectMany(file => file.Findings)],
            session.Unchecked);
    }

    /// <summary>For Python and each dependency, the floor that is declared and the one that the files need.</summary>
    public FloorReport Floors(CheckRequest request, CancellationToken cancellation)
    {
        using var session = new CheckSession(library, request, cancellation);
        return FloorCheck.Run(session, request.Settings);
    }

    /// <summary>The paths that import any of some distributions. Every file uses <c>python</c>.</summary>
    public IReadOnlyList<string> Importers(
        CheckRequest request, IEnumerable<string> distributions, CancellationToken cancellation)
    {
        var keys = distributions.Select(PackageName.Normalize).ToHashSet();
        if (keys.Contains(ModuleSource.PythonKey))
        {
            return request.Paths;
        }

        using var session = new CheckSession(library, request, cancellation);
        return session.Ask(file => ImportsAny(file, keys) ? file.Path : null);
    }

    /// <summary>When an API, named as a person would, came and went.</summary>
    public ApiHistory History(string dottedName, CancellationToken cancellation) =>
        History(dottedName, distribution: null, cancellation);

    /// <summary>When an API of one distribution came and went. Without one, the name tells which is meant.</summary>
    public ApiHistory History(string name, string? distribution, CancellationToken cancellation)
    {
        using var scope = library.Begin(cancellation);
        return Workers.OnDeepStacks<string, ApiHistory>([name], 1, () => Query)[0];

        ApiHistory Query(string symbol) => HistoryQuery.Run(symbol, distribution, scope, cancellation);
    }

    /// <summary>Asks something of each of a request's files that can be read.</summary>
    internal List<T> Ask<T>(CheckRequest request, Func<CheckedFile, T> ask, CancellationToken cancellation)
        where T : class
    {
        using var session = new CheckSession(library, request, cancellation);
        return session.Ask(ask);
    }

    /// <summary>A project gets one notice for each dependency, at the use that needs the latest release.</summary>
    private static IEnumerable<Finding> NoFloorNotices(List<FileCheck> files) => files
        .SelectMany(file => file.Findings, (file, finding) => (file.Project.Root, Finding: finding))
        .Where(found => found.Finding.Rule == NoFloor.Rule)
        .GroupBy(notice => (notice.Root, notice.Finding.Distribution), notice => notice.Finding)
        .Select(NoFloor.Strongest)
        .Select(FileCheck.Neediest);

    private static bool ImportsAny(CheckedFile file, HashSet<string> keys) => file.Uses.Of<ModuleUse>().Any(use =>
    {
        var floor = file.Environments.Floor;
        var found = floor.Importer.Import(use.Module, file.In(floor).Module);
        return found.Searched.Append(found.Module?.Source).Any(source => source?.Key is { } key && keys.Contains(key));
    });
}

using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Checking;

/// <summary>The way into the analysis: Python in, findings out. It keeps nothing between calls but the library's cache.</summary>
public sealed class Checker(ReleaseLibrary library)
{
    public Report Check(CheckRequest request, CancellationToken cancellation)
    {
        using var survey = new Survey(library, request, cancellation);
        var files = survey.Ask(file => FileCheck.Run(file, request.Settings, request.EveryUse));
        var notices = files
            .SelectMany(file => file.Findings.Where(finding => finding.Rule == NoFloor.Rule).Select(finding => (file.Project.Root, finding)))
            .GroupBy(notice => (notice.Root, notice.finding.Distribution), notice => notice.finding)
            .Select(FileCheck.Neediest);
        var others = files.SelectMany(file => file.Findings).Where(finding => finding.Rule != NoFloor.Rule);
        return new Report([.. FileCheck.Sorted(others.Concat(notices))], survey.Unchecked, files.Count)
        {
            Silenced = [.. FileCheck.Sorted(files.SelectMany(file => file.Silenced))],
        };
    }

    /// <summary>For Python and each dependency, the floor that is declared and the one that the files need.</summary>
    public FloorReport Floors(CheckRequest request, CancellationToken cancellation)
    {
        using var survey = new Survey(library, request, cancellation);
        var files = survey.Ask(file => FileCheck.Of(file, Shortfalls.In(file, evenWithoutFloor: true).Select(TooNew.Report)));
        var projects = files.Count > 0 ? files.Select(file => file.Project) : [survey.Projects.For("pyproject.toml")];
        return new FloorReport(FloorTable.Of([.. projects.Distinct()], files.SelectMany(file => file.Findings)), survey.Unchecked);
    }

    /// <summary>The paths that import any of some distributions. Every file uses <c>python</c>.</summary>
    public IReadOnlyList<string> Importers(CheckRequest request, IEnumerable<string> distributions, CancellationToken cancellation)
    {
        var keys = distributions.Select(PackageName.Normalize).ToHashSet();
        if (keys.Contains(Shelf.PythonKey))
        {
            return request.Paths;
        }

        using var survey = new Survey(library, request, cancellation);
        return [.. survey.Ask(file => file.Uses.OfType<ModuleUse>().Any(use => Supplies(use.Module, file)) ? file.Path : "").Where(path => path.Length > 0)];

        bool Supplies(ModuleTerm import, CheckedFile file) =>
            file.Universe.Floor.Importer.Import(import, file.In(file.Universe.Floor).Module) is var found
            && found.Searched.Append(found.Module?.Shelf).Any(shelf => shelf?.Key is { } key && keys.Contains(key));
    }

    /// <summary>When an API, named as a person would, came and went.</summary>
    public ApiHistory History(string dottedName, CancellationToken cancellation)
    {
        using var scope = library.Begin(cancellation);
        return Workers.OnDeepStacks<string, ApiHistory>([dottedName], 1, () => name => HistoryQuery.Run(name, scope, cancellation))[0];
    }
}

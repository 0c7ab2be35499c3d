using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Checking;

/// <summary>
/// Finds what a change is answerable for: the findings that the head has and the merge base does not, in the files
/// that changed and in those that import something whose floor was lowered.
/// </summary>
public sealed class ChangeCheck(Checker checker)
{
    /// <summary>Which of the head's files may be checked. Unless set, all of the project's own.</summary>
    public Func<string, bool> Covers { get; init; } = _ => true;

    /// <summary>
    /// Leaves paths out when a lowered floor calls for a walk of the head; see <see cref="SourceFiles"/>.
    /// </summary>
    public Func<string, bool, bool> Skips { get; init; } = (_, _) => false;

    public Action<int>? Progress { get; init; }

    public Report Run(
        ISourceTree mergeBase,
        ISourceTree head,
        IReadOnlyList<ChangedFile> changes,
        Settings settings,
        CancellationToken cancellation)
    {
        var sources = new SourceFiles(head, settings) { Skips = Skips };
        var floors = new FloorChanges(mergeBase, head, [.. changes.Where(file => !sources.IsInForeign(file.Path))]);
        var request = new CheckRequest(floors.Head, [], settings) { Projects = floors.After, EveryUse = true };

        // A file that was not Python, or was excluded, had no findings to keep.
        var files = changes
            .Select(file => new ChangedFile(Own(file.OldPath), Own(file.NewPath)))
            .Where(file => file is not (null, null))
            .DistinctBy(file => file.Path)
            .ToList();
        var changed = files.Select(file => file.Path).ToHashSet();
        files.AddRange(floors.Lowered.SelectMany(Importers).Distinct().Select(path => new ChangedFile(path, path)));

        // A file that is not covered is not checked at the head, so nothing can be said to have left it.
        files.RemoveAll(file => file.NewPath is { } path && !Covers(path));
        List<string> paths = [.. files.Select(file => file.NewPath).OfType<string>()];
        var report = paths.Count == 0
            ? new Report([], [], 0)
            : checker.Check(request with { Paths = paths, Progress = Progress }, cancellation);
        return new BaseComparison(mergeBase, head, files, CheckBase).Subtract(report) with
        {
            Unchecked = [.. floors.Unreadable.Concat(report.Unchecked).Distinct()],
            RemovedRequirements = floors.Removed,
        };

        string? Own(string? path) => path is not null && sources.Includes(path) ? path : null;

        IEnumerable<string> Importers(IGrouping<string, string> lowered)
        {
            var unchanged = sources.Under(lowered.Key).Where(path => Covers(path) && !changed.Contains(path));
            return checker.Importers(request with { Paths = [.. unchanged] }, lowered, cancellation);
        }

        // The base is asked only what could excuse a finding of the head.
        Report CheckBase(List<string> older)
        {
            var rules = report.Findings.Concat(report.Silenced).Select(found => found.Rule.Id);
            var broken = settings.Override(rules, null);
            return checker.Check(
                request with { Tree = mergeBase, Paths = older, Projects = floors.Before, Settings = broken },
                cancellation);
        }
    }
}

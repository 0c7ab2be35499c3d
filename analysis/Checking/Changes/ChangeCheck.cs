using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Checking;

/// <summary>
/// Finds what a change is answerable for: the findings that the head has and the merge base does not, in the files
/// that changed, in those that import something whose floor was lowered, and in those that have lost a guard.
/// </summary>
public sealed class ChangeCheck(Checker checker)
{
    /// <summary>Which of the head's files may be checked. Unless set, all of the project's own.</summary>
    public Func<string, bool> Covers { get; init; } = _ => true;

    /// <summary>Leaves paths out of each walk of a tree, from any thread; see <see cref="SourceFiles"/>.</summary>
    public Func<string, bool, bool> Skips { get; init; } = (_, _) => false;

    /// <summary>
    /// For a folder that the change leaves alone, a text that differs whenever the files below it do, or what
    /// <see cref="Skips"/> says of them; otherwise null. Such a folder is listed only once for each text.
    /// </summary>
    public Func<string, string?> UnchangedFolderVersion { get; init; } = _ => null;

    public Action<int>? Progress { get; init; }

    /// <summary>
    /// The tree from which each file's nearest settings are read. Unless set, the run's hold for every file.
    /// </summary>
    public ISourceTree? SettingsTree { get; init; }

    public Report Run(
        ISourceTree mergeBase,
        ISourceTree head,
        IReadOnlyList<ChangedFile> changes,
        Settings settings,
        CancellationToken cancellation)
    {
        var sources = new SourceFiles(head, settings) { Skips = Skips };
        var ownChanges = changes.Where(file => !IsForeign(file, sources, mergeBase)).ToList();
        var floors = new FloorChanges(mergeBase, head, ownChanges);
        var request = new CheckRequest(floors.Head, [], settings)
        {
            Projects = floors.After,
            SettingsTree = SettingsTree,
            Skips = Skips,
            FolderVersion = UnchangedFolderVersion,
            EveryUse = true,
        };

        var files = PythonFiles(changes, ownChanges, sources, settings);
        var changed = files.Select(file => file.Path).ToHashSet();

        // When a change is judged by its own settings, the floors in them may have been lowered as well.
        var hasOwnSettings = SettingsTree == head;
        var inSettings = FloorSettings.Changed(mergeBase, head, hasOwnSettings ? ownChanges : []);
        var baseRequest = request with
        {
            Tree = mergeBase,
            Projects = floors.Before,
            FloorSettingsTree = hasOwnSettings ? mergeBase : null,
        };
        var exposed = new WeakenedGuards(checker, baseRequest, request, cancellation)
            .FilesExposedBy(files)
            .Where(path => !changed.Contains(path) && sources.Includes(path));
        var affected = floors.Lowered.Concat(inSettings).SelectMany(Importers).Union(exposed).ToList();
        files.AddRange(affected.Select(path => new ChangedFile(path, path)));

        // A file that is not covered is not checked at the head, so nothing can be said to have left it.
        files.RemoveAll(file => file.NewPath is { } path && !Covers(path));
        var report = CheckHead([.. files.Select(file => file.NewPath).OfType<string>()]);
        var comparison = new BaseComparison(mergeBase, head, files, CheckBase);
        return comparison.Subtract(report) with
        {
            Unchecked = UncheckedList.Of(floors.Unreadable.UnionBy(report.Unchecked, item => item.Subject)),
            RemovedRequirements = floors.Removed,
            BrokenSettings = BrokenSettings(head, ownChanges.Where(file => !settings.Excludes(file.Path))),
        };

        IEnumerable<string> Importers(IGrouping<string, string> names)
        {
            var unchanged = sources.Under(names.Key).Where(path => Covers(path) && !changed.Contains(path));
            return checker.Importers(request with { Paths = [.. unchanged] }, names, cancellation);
        }

        Report CheckHead(List<string> paths)
        {
            if (paths.Count == 0)
            {
                return new Report([], [], 0);
            }

            return checker.Check(request with { Paths = paths, Progress = Progress }, cancellation);
        }

        // The base is asked only what could excuse a finding of the head.
        Report CheckBase(List<string> paths)
        {
            var brokenRules = report.Findings.Concat(report.Silenced).Select(found => found.Rule.Id);
            var atBase = baseRequest with { Paths = paths, Settings = settings.Override(brokenRules, null) };
            return checker.Check(atBase, cancellation);
        }
    }

    /// <summary>A change cannot hide an older file by making its folder look like an environment.</summary>
    private static bool IsForeign(ChangedFile file, SourceFiles sources, ISourceTree mergeBase)
    {
        if (!sources.IsInForeign(file.Path))
        {
            return false;
        }

        var stayedInPlace = file.OldPath == file.NewPath;
        return !stayedInPlace || ForeignFolders.Hold(mergeBase, file.Path);
    }

    /// <summary>A file that was not Python, or was excluded, had no findings to keep, and so counts as new.</summary>
    private static List<ChangedFile> PythonFiles(
        IReadOnlyList<ChangedFile> changes, List<ChangedFile> ownChanges, SourceFiles sources, Settings settings)
    {
        var ownPaths = ownChanges.Select(file => file.Path).ToHashSet();
        return
        [
            .. changes.Select(file => new ChangedFile(IfChecked(file.OldPath), IfChecked(file.NewPath)))
                .Where(file => file is not (null, null))
                .DistinctBy(file => file.Path),
        ];

        string? IfChecked(string? path)
        {
            if (path is null || !TreePath.IsCheckable(path) || settings.Excludes(path))
            {
                return null;
            }

            return ownPaths.Contains(path) || sources.Includes(path) ? path : null;
        }
    }

    private List<string> BrokenSettings(ISourceTree head, IEnumerable<ChangedFile> changes)
    {
        var folders = changes.SelectMany(file => new[] { file.OldPath, file.NewPath })
            .OfType<string>()
            .Where(path => SettingsReader.MayHoldSettings(path) && Covers(path))
            .Select(TreePath.Parent);
        var faults = new List<string>();
        foreach (var folder in folders.Distinct().Order(StringComparer.Ordinal))
        {
            try
            {
                SettingsReader.Read(head, folder);
            }
            catch (CannotRunException error)
            {
                faults.Add(error.Message);
            }
        }

        return faults;
    }
}

using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Checking;

/// <summary>What a change does to the floors. It reads no manifest unless one has changed.</summary>
internal sealed class FloorChanges
{
    private const string Python = "python";

    public FloorChanges(ISourceTree mergeBase, ISourceTree head, IReadOnlyList<ChangedFile> changes)
    {
        Head = head;
        Before = new ProjectFinder(mergeBase);
        After = new ProjectFinder(head);
        var manifests = changes.Where(file => MayDeclare(file.OldPath) || MayDeclare(file.NewPath)).ToList();
        var broken = manifests.SelectMany(Breakage).DistinctBy(pair => pair.File.NewPath).ToList();
        Unreadable = [.. broken.Select(pair => pair.Problem with { Reason = Explain(pair.File, pair.Problem) })];
        if (broken.FindAll(pair => pair.File.OldPath is not null) is { Count: > 0 } replaceable)
        {
            Head = new PatchedTree(head, replaceable.ToDictionary(
                pair => pair.File.Path, Func<byte[]?>? (pair) => () => mergeBase.Read(pair.File.OldPath!)));
            After = new ProjectFinder(Head);
        }

        // A list may be included by a project in any folder above it.
        var pairs = manifests.Select(file => (Old: file.OldPath ?? file.Path, New: file.Path))
            .Concat(manifests.SelectMany(file => Above(file.Path)).Select(path => (Old: path, New: path)))
            .DistinctBy(pair => (TreePath.Parent(pair.Old), TreePath.Parent(pair.New)))
            .ToList();
        Lowered = pairs
            .SelectMany(pair => LoweredBetween(pair.Old, pair.New), (pair, name) => (After.For(pair.New).Root, name))
            .Distinct()
            .ToLookup(lowered => lowered.Root, lowered => lowered.name);
        Removed = [.. pairs.SelectMany(pair => RemovedBetween(pair.Old, pair.New)).Distinct()];
    }

    /// <summary>The head, with the base's version of each manifest that the change broke.</summary>
    public ISourceTree Head { get; }

    public ProjectFinder Before { get; }

    public ProjectFinder After { get; }

    /// <summary>The changed manifests that cannot be read.</summary>
    public IReadOnlyList<Unchecked> Unreadable { get; }

    /// <summary>By project folder: the dependencies, and Python, whose floor may be lower than it was.</summary>
    public ILookup<string, string> Lowered { get; }

    public IReadOnlyList<Origin> Removed { get; }

    // A manifest can include a list of any name.
    private static bool MayDeclare(string? path) =>
        path is not null && (ProjectFinder.IsManifest(path) || Path.GetExtension(path) is ".txt" or ".in" or ".pip");

    /// <summary>A place in each folder above a file's own.</summary>
    private static IEnumerable<string> Above(string path) =>
        TreePath.Parent(path) is { Length: > 0 } folder ? Above(folder).Prepend(folder) : [];

    private static string Explain(ChangedFile file, Unchecked problem) =>
        file.OldPath is null ? problem.Reason : $"{problem.Reason}; the base's floors were used";

    /// <summary>Too many is harmless here: the base's own findings are taken out afterwards.</summary>
    private static bool MayBeLower(IEnumerable<DeclaredRequirement> before, IEnumerable<DeclaredRequirement> after) =>
        before.Any() && !(before.All(old => after.Any(now => Keeps(old, now)))
            && after.All(now => before.Any(old => Keeps(old, now))));

    private static bool Keeps(DeclaredRequirement old, DeclaredRequirement now) =>
        (old.Kind, old.Group, old.Requirement.Source) == (now.Kind, now.Group, now.Requirement.Source)
        && now.Requirement.Specifier.LowerBound >= old.Requirement.Specifier.LowerBound
        && Pythons(old) == Pythons(now);

    private static PythonVersions Pythons(DeclaredRequirement declared) =>
        PythonVersions.All.Where(python => declared.Requirement.Marker?.CanApply(python) ?? true);

    private IEnumerable<(ChangedFile File, Unchecked Problem)> Breakage(ChangedFile file) => file.NewPath is null
        ? []
        : After.For(file.NewPath).Problems
            .Where(problem => !problem.Partly && problem.Subject == file.NewPath)
            .Select(problem => (file, problem));

    private IEnumerable<string> LoweredBetween(string oldPath, string newPath)
    {
        if (LowersPython(oldPath, newPath))
        {
            return [Python];
        }

        var after = After.DeclaredIn(newPath).ToLookup(declared => declared.Key);
        return Before.DeclaredIn(oldPath).GroupBy(declared => declared.Key)
            .Where(before => MayBeLower(before, after[before.Key]))
            .Select(before => before.Key);
    }

    private bool LowersPython(string oldPath, string newPath)
    {
        if (Before.For(oldPath).Python is not { } before)
        {
            return false;
        }

        return After.For(newPath).Python is not { } after || after.Lowest < before.Lowest;
    }

    private IEnumerable<Origin> RemovedBetween(string oldPath, string newPath)
    {
        var kept = Installed(After, newPath).Select(declared => declared.Key);
        var removed = Installed(Before, oldPath)
            .ExceptBy(kept, declared => declared.Key)
            .Select(declared => declared.Origin);
        if (Before.For(oldPath) is { Python: not null, PythonOrigin: { } python } && After.For(newPath).Python is null)
        {
            return removed.Prepend(python);
        }

        return removed;
    }

    private static IEnumerable<DeclaredRequirement> Installed(ProjectFinder projects, string path) =>
        projects.DeclaredIn(path).Where(declared => declared.Kind != RequirementKind.Constraint);
}

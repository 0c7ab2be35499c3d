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
        var broken = Broken(manifests);
        Unreadable = [.. broken.Select(pair => Explained(pair.File, pair.Problem))];
        var baseVersions = BaseVersions(broken.Select(pair => pair.File), mergeBase);
        if (baseVersions.Count > 0)
        {
            Head = new PatchedTree(head, baseVersions);
            After = new ProjectFinder(Head);
        }

        var places = PlacesToCompare(manifests);
        var lowered =
            from place in places
            from name in LoweredBetween(place.Old, place.New)
            select (After.For(place.New).Root, Name: name);
        Lowered = lowered.Distinct().ToLookup(floor => floor.Root, floor => floor.Name);
        Removed = [.. places.SelectMany(place => RemovedBetween(place.Old, place.New)).Distinct()];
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

    private static bool MayDeclare(string? path)
    {
        if (path is null)
        {
            return false;
        }

        // A manifest can include a list of any name.
        return ProjectFinder.IsManifest(path) || Path.GetExtension(path) is ".txt" or ".in" or ".pip";
    }

    /// <summary>A path in each folder whose project may have changed. A list can be included from above.</summary>
    private static List<(string Old, string New)> PlacesToCompare(List<ChangedFile> manifests)
    {
        var places = manifests.ConvertAll(file => (Old: file.OldPath ?? file.Path, New: file.Path));
        foreach (var file in manifests)
        {
            for (var folder = TreePath.Parent(file.Path); folder.Length > 0; folder = TreePath.Parent(folder))
            {
                places.Add((folder, folder));
            }
        }

        return [.. places.DistinctBy(place => (TreePath.Parent(place.Old), TreePath.Parent(place.New)))];
    }

    private static Dictionary<string, Func<byte[]?>?> BaseVersions(
        IEnumerable<ChangedFile> files, ISourceTree mergeBase)
    {
        var versions = new Dictionary<string, Func<byte[]?>?>();
        foreach (var file in files)
        {
            if (file.OldPath is { } oldPath)
            {
                versions[file.Path] = () => mergeBase.Read(oldPath);
            }
        }

        return versions;
    }

    private static Unchecked Explained(ChangedFile file, Unchecked problem)
    {
        if (file.OldPath is null)
        {
            return problem;
        }

        return problem with { Reason = $"{problem.Reason}; the base's floors were used" };
    }

    /// <summary>A wrong yes is harmless, since the base's own findings are taken out afterwards.</summary>
    private static bool MayBeLower(IEnumerable<DeclaredRequirement> before, IEnumerable<DeclaredRequirement> after)
    {
        var allAreKept = before.All(old => after.Any(now => Keeps(old, now)));
        var noneIsNew = after.All(now => before.Any(old => Keeps(old, now)));
        return !allAreKept || !noneIsNew;
    }

    private static bool Keeps(DeclaredRequirement old, DeclaredRequirement now) =>
        (old.Kind, old.Group, old.Requirement.Source) == (now.Kind, now.Group, now.Requirement.Source)
        && now.Requirement.Specifier.LowerBound >= old.Requirement.Specifier.LowerBound
        && Pythons(old) == Pythons(now);

    private static PythonVersions Pythons(DeclaredRequirement declared) =>
        PythonVersions.All.Where(python => declared.Requirement.Marker?.CanApply(python) ?? true);

    private List<(ChangedFile File, Unchecked Problem)> Broken(List<ChangedFile> manifests)
    {
        var broken =
            from file in manifests
            where file.NewPath is not null
            from problem in After.For(file.Path).Problems
            where !problem.Partly && problem.Subject == file.Path
            select (File: file, Problem: problem);
        return [.. broken.DistinctBy(pair => pair.File.Path)];
    }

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

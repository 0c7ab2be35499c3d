using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Sources;
using Floorwalker.Review.Commits;
using Floorwalker.Review.GitHub;

namespace Floorwalker.Review.Reviewing;

/// <summary>Runs the analysis on a change, under the settings of the base branch's tip.</summary>
internal sealed class ChangeAnalyzer(AnalysisPool pool, ObjectCache cache)
{
    /// <param name="edits">Manifests to put in place of the merge's, to see what is left once they are raised.</param>
    public async Task<AnalysisResult> RunAsync(
        RemoteRepository repository,
        ChangeListing listing,
        IReadOnlyList<ManifestEdit> edits,
        CancellationToken cancellation)
    {
        var objects = new RemoteObjects(repository, cache);
        var change = new Change(objects, listing);
        var settingsTree = new ValidSettingsTree(change.BaseTip);
        var settings = await AnalysisPool.OnOwnThread(() => ReadAhead(change, settingsTree));
        try
        {
            return await pool.RunAsync(repository, Analyze, cancellation);
        }
        finally
        {
            objects.DropArchives();
        }

        AnalysisResult Analyze(Checker checker)
        {
            var check = new ChangeCheck(checker) { SettingsTree = settingsTree };
            var head = WithEdits(change.MergedHead, edits);
            var report = check.Run(change.MergedBase, head, change.AllFiles(), settings, cancellation);

            // A change does not answer for what was invalid before it.
            report = report with { BrokenSettings = [.. report.BrokenSettings.Except(settingsTree.Faults)] };
            if (report.FilesChecked == 0)
            {
                report = report with { Floors = DeclaredAtRoot(head) };
            }

            return new AnalysisResult(change, report, settings, settingsTree.Faults);
        }
    }

    public static ISourceTree WithEdits(ISourceTree tree, IReadOnlyList<ManifestEdit> edits)
    {
        if (edits.Count == 0)
        {
            return tree;
        }

        return new PatchedTree(tree, edits.ToDictionary(edit => edit.Path, Func<byte[]?>? (edit) => () => edit.After));
    }

    /// <summary>Fetches what every analysis needs, so that it holds no place in the pool meanwhile.</summary>
    private static Settings ReadAhead(Change change, ValidSettingsTree settingsTree)
    {
        var settings = Settings.Read(settingsTree);
        var changed = change.ListedPaths.Where(path => CommitArchive.IsSource(path) && !settings.Excludes(path));
        change.Head.ReadAhead([.. changed]);
        return settings;
    }

    /// <summary>The floors to show when no file was held to any.</summary>
    private static HeldFloors DeclaredAtRoot(ISourceTree tree)
    {
        var project = new ProjectFinder(tree).For("setup.py");
        var floors = new List<HeldFloor>();
        if (project.Python is { } pythons)
        {
            floors.Add(new HeldFloor("python", $"{pythons.Lowest.Major}.{pythons.Lowest.Minor}", project.PythonOrigin));
        }

        foreach (var declared in project.Requirements.Where(IsInstalled))
        {
            if (declared.Requirement.Specifier.LowerBound is { } bound)
            {
                floors.Add(new HeldFloor(declared.Requirement.Name, bound.Text, declared.Origin));
            }
        }

        return HeldFloors.None with { Held = floors };
    }

    private static bool IsInstalled(DeclaredRequirement declared) =>
        declared.Kind is RequirementKind.Published or RequirementKind.Listed;
}

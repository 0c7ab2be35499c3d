using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Cli.Workspaces;

/// <summary>Spells the tree's paths as one kind of reader needs them.</summary>
internal sealed class PathNames(DiskTree tree, Func<string, string> spell)
{
    /// <summary>Paths that a terminal or an editor can open from where the command ran.</summary>
    public static PathNames ForPeople(Workspace workspace)
    {
        var here = Environment.CurrentDirectory;
        var isNear = RealPath.IsWithin(here, workspace.Tree.Root) || RealPath.IsWithin(workspace.Tree.Root, here);
        return new(workspace.Tree, full => isNear ? AsPlainText(Path.GetRelativePath(here, full)) : full);
    }

    public static PathNames FromCheckedFolder(Workspace workspace) => From(workspace.Tree, workspace.CheckedFolder);

    /// <summary>GitHub places annotations and SARIF results by their path in the repository.</summary>
    public static PathNames FromRepository(Workspace workspace) =>
        From(workspace.Tree, workspace.IsRepository ? workspace.Tree.Root : workspace.CheckedFolder);

    public string Of(string path) => spell(tree.PathOf(path));

    public Origin? Of(Origin? origin) => origin is null ? null : origin with { Path = Of(origin.Path) };

    public Finding Of(Finding finding) => finding with
    {
        Path = Of(finding.Path),
        Origin = Of(finding.Origin),
    };

    /// <summary>A subject that is no file is a distribution.</summary>
    public Unchecked Of(Unchecked item)
    {
        if (!tree.HasFile(item.Subject))
        {
            return item;
        }

        return item with { Subject = Of(item.Subject) };
    }

    public Report Of(Report report) => report with
    {
        Findings = [.. report.Findings.Select(Of)],
        Silenced = [.. report.Silenced.Select(Of)],
        Unchecked = [.. report.Unchecked.Select(Of)],
        RemovedRequirements = [.. report.RemovedRequirements.Select(origin => Of(origin)!)],
        Floors = report.Floors with { Held = [.. report.Floors.Held.Select(Of)] },
    };

    public Explanation Of(Explanation explanation) => new(
        [.. explanation.Uses.Select(Of)],
        [.. explanation.Findings.Select(Of)],
        [.. explanation.Unchecked.Select(Of)]);

    public NeededFloor Of(NeededFloor floor) => floor with
    {
        Origin = Of(floor.Origin),
        Use = floor.Use is null ? null : Of(floor.Use),
    };

    /// <summary>GitHub Actions takes a line of a log that starts with <c>::</c> for a command.</summary>
    private static string AsPlainText(string path) =>
        path.AsSpan().TrimStart().StartsWith("::") ? Path.Join(".", path) : path;

    private HeldFloor Of(HeldFloor floor) => floor with { Origin = Of(floor.Origin) };

    private ExplainedUse Of(ExplainedUse use) => use with
    {
        Path = Of(use.Path),
        Origin = Of(use.Origin),
    };

    private ExplainedFinding Of(ExplainedFinding found) => found with { Finding = Of(found.Finding) };

    private static PathNames From(DiskTree tree, string folder)
    {
        return new PathNames(tree, Spell);

        string Spell(string full)
        {
            var relative = Path.GetRelativePath(folder, full);
            return relative.Replace(Path.DirectorySeparatorChar, '/');
        }
    }
}

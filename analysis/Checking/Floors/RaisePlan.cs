using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Checking;

/// <summary>
/// The edits that raise a project's floors to what its code needs, and the reasons for those that cannot be made.
/// Making a plan writes nothing.
/// </summary>
public sealed class RaisePlan
{
    private RaisePlan(ISourceTree tree, List<FloorRaise> raises, List<ManifestEdit> edits)
    {
        Raises = [.. raises.OrderBy(raise => raise.Refusal is not null)];
        Edits = [.. edits.OrderBy(edit => edit.Path, StringComparer.Ordinal)];
        StaleLocks = [.. Edits.SelectMany(edit => StaleLock.After(tree, edit.Path)).Distinct()];
    }

    /// <summary>One for each bound that is too low. Those that were edited come first.</summary>
    public IReadOnlyList<FloorRaise> Raises { get; }

    public IReadOnlyList<ManifestEdit> Edits { get; }

    /// <summary>The lock files that no longer match their manifests once the edits are made.</summary>
    public IReadOnlyList<StaleLock> StaleLocks { get; }

    /// <summary>
    /// Plans the raises that settle some findings. A finding that no floor should rise for is passed over, such as
    /// one in a test that needs more than is published.
    /// </summary>
    /// <param name="tree">The tree in which they were found.</param>
    /// <param name="findings">As a check gave them, with the tree's own paths.</param>
    public static RaisePlan For(ISourceTree tree, IEnumerable<Finding> findings) => For(tree, BoundNeed.In(findings));

    /// <summary>The edits as a patch, with paths from the tree's root, which <c>git apply</c> takes.</summary>
    public string Diff() => string.Concat(Edits.Select(edit => edit.Diff(edit.Path)));

    internal static RaisePlan For(ISourceTree tree, IEnumerable<BoundNeed> needs)
    {
        var editor = new ManifestEditor(tree);
        var outcomes = needs.Select(need => (Need: need, Refusal: editor.Raise(need.Bound))).ToList();
        var raises = outcomes.ConvertAll(outcome => Describe(outcome.Need, outcome.Refusal, editor));
        return new(tree, raises, editor.Edits());
    }

    /// <summary>The tree as it is once the edits are made.</summary>
    internal ISourceTree Apply(ISourceTree tree) =>
        new PatchedTree(tree, Edits.ToDictionary(edit => edit.Path, Func<byte[]?>? (edit) => () => edit.After));

    /// <summary>Joins this plan with one that was made on its result, whose raises replace these.</summary>
    internal RaisePlan Then(RaisePlan later, ISourceTree tree)
    {
        var made = Raises.Where(raise => raise.Refusal is null && !later.Raises.Any(raise.IsSupersededBy));
        var edits = Edits.Concat(later.Edits)
            .GroupBy(edit => edit.Path)
            .Select(steps => steps.First() with { After = steps.Last().After });
        return new(tree, [.. made, .. later.Raises], [.. edits]);
    }

    private static FloorRaise Describe(BoundNeed need, string? refusal, ManifestEditor editor)
    {
        var bound = need.Bound;
        var line = refusal is null ? editor.Line(bound.Declaration!) : null;
        return new(bound.Distribution, bound.Version.Text, need.Declaration, need.Use)
        {
            Declared = need.Declared,
            Refusal = refusal,
            EditedLine = line,
            Requirement = editor.ObstacleTo(bound) is null ? ToPaste(bound, line) : null,
        };
    }

    /// <summary>Poetry and Pipenv keep extras and markers beside the version, so the whole line is given.</summary>
    private static string ToPaste(NeededBound bound, string? editedLine)
    {
        var isKeyed = !bound.IsPython && bound.Declaration?.Written?.IsValueOfKey == true;
        if (isKeyed && editedLine is not null)
        {
            return ManifestText.WithoutSecrets(editedLine.Trim());
        }

        return bound.Requirement;
    }
}

using System.Text.RegularExpressions;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Checking.Changes;
using Floorwalker.Analysis.Semantics;

namespace Floorwalker.Analysis.Checking;

/// <summary>
/// Finds the unchanged files that a change may expose: those that it now calls or imports under another guard, and
/// those that test a flag which it has changed.
/// </summary>
/// <param name="atBase">The merge base, with no paths.</param>
/// <param name="atHead">The head, with no paths.</param>
internal sealed partial class WeakenedGuards(
    Checker checker, CheckRequest atBase, CheckRequest atHead, CancellationToken cancellation)
{
    /// <summary>A flag that more files than this spell is followed only into the first.</summary>
    private const int MostFilesForFlag = 100;

    public IEnumerable<string> FilesExposedBy(IEnumerable<ChangedFile> changes)
    {
        var edits = changes
            .Where(file => file is { OldPath: not null, NewPath: not null })
            .Select(file => new Edit(file.OldPath!, file.Path, LostLines(file)))
            .Where(edit => edit.LostLines.Any(GuardWord().IsMatch))
            .DistinctBy(edit => edit.OldPath)
            .ToDictionary(edit => edit.OldPath);
        var before = Ask(atBase, edits.Keys, file => ReadBase(file, edits[file.Path]))
            .Where(guarded => guarded.Targets.Count > 0 || guarded.Flags.Count > 0)
            .ToDictionary(guarded => guarded.NewPath);
        return Ask(atHead, before.Keys, file => ReadHead(file, before[file.Path])).SelectMany(paths => paths);
    }

    private static GuardedBefore ReadBase(CheckedFile file, Edit edit)
    {
        var targets = OutgoingReferences.GuardsByTarget(file).Where(entry => !entry.Value.Contains(""));
        return new GuardedBefore(edit.NewPath, targets.ToDictionary(), ChangedFlags(file, edit));
    }

    /// <summary>The module's flags and helpers that tested the installation, on a line that has gone.</summary>
    private static List<string> ChangedFlags(CheckedFile file, Edit edit)
    {
        var lines = file.Bound.Syntax.Text.ReplaceLineEndings("\n").Split('\n');
        var lost = edit.LostLines.ToHashSet();
        return
        [
            .. file.Uses
                .Where(use => lost.Contains(lines.ElementAtOrDefault(use.Span.Line - 1)?.Trim() ?? ""))
                .Select(GlobalNameOf)
                .OfType<string>()
                .Distinct()
                .Where(file.Guards.IsFlag),
        ];
    }

    private static string? GlobalNameOf(Use use) => use switch
    {
        NameBinding { Home.IsModule: true } binding => binding.Name,
        { FlowContext.Scope: { Outer.IsModule: true, Function: { } function } } => function.Name,
        _ => null,
    };

    private static HashSet<string> ReadHead(CheckedFile file, GuardedBefore before)
    {
        var weakened = OutgoingReferences.GuardsByTarget(file)
            .Where(entry => before.Targets.TryGetValue(entry.Key, out var guards) && !entry.Value.IsSubsetOf(guards))
            .Select(entry => entry.Key);
        var paths = OutgoingReferences.FilesBehind(weakened, file);
        var references = file.Environments.References;
        paths.UnionWith(before.Flags.SelectMany(flag => references.PathsSpelling(flag).Take(MostFilesForFlag)));
        return paths;
    }

    private List<T> Ask<T>(CheckRequest request, IReadOnlyCollection<string> paths, Func<CheckedFile, T> ask)
        where T : class =>
        paths.Count == 0 ? [] : checker.Ask(request with { Paths = [.. paths] }, ask, cancellation);

    /// <summary>The lines of which the head has fewer copies than the merge base.</summary>
    private List<string> LostLines(ChangedFile file)
    {
        var copiesKept = LineMap.Lines(atHead.Tree, file.Path).CountBy(line => line).ToDictionary();
        var copies = LineMap.Lines(atBase.Tree, file.OldPath!).CountBy(line => line);
        return [.. copies.Where(line => line.Value > copiesKept.GetValueOrDefault(line.Key)).Select(line => line.Key)];
    }

    /// <summary>
    /// What a line that was part of a guard has in it. Most changes lose no such line, and cost no more.
    /// </summary>
    [GeneratedRegex(@"^\s*@|\b(if|elif|else|except|with|assert|raise|exit|hasattr|getattr|find_spec|True|False)\b"
        + "|[<>]=?|(?i:version|skip|require)")]
    private static partial Regex GuardWord();

    private sealed record Edit(string OldPath, string NewPath, List<string> LostLines);

    /// <param name="Targets">What the file used only under guards, with those guards.</param>
    private sealed record GuardedBefore(
        string NewPath, Dictionary<ReferenceTarget, HashSet<string>> Targets, List<string> Flags);
}

using Floorwalker.Analysis.Checking.Changes;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Checking;

/// <summary>
/// Takes out of the head's report what the merge base has too, and checks as little of the base as it can.
/// </summary>
/// <param name="files">The Python files in play, changed or not.</param>
/// <param name="checkBase">Checks paths of the merge base.</param>
internal sealed class BaseComparison(
    ISourceTree mergeBase, ISourceTree head, IReadOnlyList<ChangedFile> files, Func<List<string>, Report> checkBase)
{
    private readonly Dictionary<string, string?> _oldPaths = files
        .Where(file => file.NewPath is not null)
        .ToDictionary(file => file.Path, file => file.OldPath);

    private readonly Dictionary<string, LineMap> _lineMaps = [];

    public Report Subtract(Report report)
    {
        var findings = new FindingMatcher(report.Findings, LineMapOf);
        var silenced = new FindingMatcher(report.Silenced, LineMapOf);
        var faultyPaths = report.Findings.Concat(report.Silenced)
            .Select(finding => finding.Path)
            .ToHashSet<string?>();
        var olderFiles = files.Where(file => file.OldPath is not null).ToList();
        Compare(olderFiles.Where(IsFaulty), findings, silenced);

        // What is left may have moved out of a file that is now clean, or gone.
        var words = findings.Unmatched.Concat(silenced.Unmatched)
            .Select(found => found.Word)
            .ToHashSet();
        if (words.Count > 0)
        {
            var sources = olderFiles.Where(file => !IsFaulty(file) && MayHaveLost(file, words));
            Compare(sources, findings, silenced);
        }

        var brought = findings.Unmatched.Select(found => found.Finding).ToList();
        var older = report.Findings.Except<Finding>(brought, ReferenceEqualityComparer.Instance);
        return report with
        {
            Findings = FileCheck.OnePerLine(brought),
            Older = FileCheck.OnePerLine(older),
            Silenced = FileCheck.OnePerLine(silenced.Unmatched.Select(found => found.Finding)),
        };

        bool IsFaulty(ChangedFile file) => faultyPaths.Contains(file.NewPath);
    }

    private void Compare(IEnumerable<ChangedFile> chosen, FindingMatcher findings, FindingMatcher silenced)
    {
        var newPaths = chosen
            .DistinctBy(file => file.OldPath)
            .ToDictionary(file => file.OldPath!, file => file.Path);
        if (newPaths.Count == 0)
        {
            return;
        }

        var before = checkBase([.. newPaths.Keys]);
        findings.Match(before.Findings.Select(AtHead));
        silenced.Match(before.Silenced.Select(AtHead));
        foreach (var unread in before.Unchecked)
        {
            if (!unread.Partly && newPaths.TryGetValue(unread.Subject, out var path))
            {
                findings.ExcuseUnchanged(path);
                silenced.ExcuseUnchanged(path);
            }
        }

        Occurrence AtHead(Finding older) => new(older, newPaths.GetValueOrDefault(older.Path, older.Path));
    }

    /// <summary>Whether the change took from a file some line that has one of the words.</summary>
    private bool MayHaveLost(ChangedFile file, HashSet<string?> words)
    {
        var before = LineMap.Lines(mergeBase, file.OldPath!);
        var after = file.NewPath is null ? [] : LineMap.Lines(head, file.NewPath);
        var copiesKept = after.CountBy(line => line).ToDictionary();
        foreach (var (line, copies) in before.CountBy(line => line))
        {
            var isLost = copies > copiesKept.GetValueOrDefault(line);
            if (isLost && CodeLine.Tokens(line).Exists(words.Contains))
            {
                return true;
            }
        }

        return false;
    }

    private LineMap LineMapOf(string path)
    {
        if (!_lineMaps.TryGetValue(path, out var map))
        {
            map = CreateLineMap(path);
            _lineMaps[path] = map;
        }

        return map;
    }

    private LineMap CreateLineMap(string path)
    {
        if (_oldPaths.GetValueOrDefault(path) is not { } oldPath)
        {
            return new LineMap([], []);
        }

        return new LineMap(LineMap.Lines(mergeBase, oldPath), LineMap.Lines(head, path));
    }
}

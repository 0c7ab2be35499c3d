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
    private readonly Dictionary<string, string?> _oldPaths =
        files.Where(file => file.NewPath is not null).ToDictionary(file => file.NewPath!, file => file.OldPath);

    private readonly Dictionary<string, LineMap> _lineMaps = [];

    public Report Subtract(Report report)
    {
        var findings = new FindingMatcher(report.Findings, LineMapOf);
        var silenced = new FindingMatcher(report.Silenced, LineMapOf);
        var faulty = report.Findings.Concat(report.Silenced).Select(finding => finding.Path).ToHashSet();
        var isFaulty = files.Where(file => file.OldPath is not null)
            .ToLookup(file => file.NewPath is not null && faulty.Contains(file.NewPath));
        Compare(isFaulty[true], findings, silenced);

        // What is left may have moved out of a file that is now clean, or gone.
        var words = findings.Unmatched.Concat(silenced.Unmatched).Select(found => found.Word).ToHashSet();
        if (words.Count > 0)
        {
            Compare(isFaulty[false].Where(file => MayHaveLost(file, words)), findings, silenced);
        }

        var brought = findings.Unmatched.Select(found => found.Finding).ToList();
        return report with
        {
            Findings = FileCheck.OnePerLine(brought),
            Older = FileCheck.OnePerLine(report.Findings.Except<Finding>(brought, ReferenceEqualityComparer.Instance)),
            Silenced = FileCheck.OnePerLine(silenced.Unmatched.Select(found => found.Finding)),
        };
    }

    private void Compare(IEnumerable<ChangedFile> chosen, FindingMatcher findings, FindingMatcher silenced)
    {
        var newPaths = chosen.DistinctBy(file => file.OldPath)
            .ToDictionary(file => file.OldPath!, file => file.NewPath ?? file.OldPath!);
        if (newPaths.Count == 0)
        {
            return;
        }

        var before = checkBase([.. newPaths.Keys]);
        findings.Match(AtHead(before.Findings));
        silenced.Match(AtHead(before.Silenced));
        foreach (var unread in before.Unchecked.Where(item => !item.Partly && newPaths.ContainsKey(item.Subject)))
        {
            findings.ExcuseUnchanged(newPaths[unread.Subject]);
            silenced.ExcuseUnchanged(newPaths[unread.Subject]);
        }

        IEnumerable<Occurrence> AtHead(IEnumerable<Finding> older) =>
            older.Select(finding => new Occurrence(finding, newPaths.GetValueOrDefault(finding.Path, finding.Path)));
    }

    private bool MayHaveLost(ChangedFile file, HashSet<string?> words)
    {
        var kept = (file.NewPath is null ? [] : LineMap.Lines(head, file.NewPath)).CountBy(line => line).ToDictionary();
        return LineMap.Lines(mergeBase, file.OldPath!).CountBy(line => line)
            .Where(line => line.Value > kept.GetValueOrDefault(line.Key))
            .Any(line => CodeLine.Tokens(line.Key).Exists(words.Contains));
    }

    private LineMap LineMapOf(string path)
    {
        if (!_lineMaps.TryGetValue(path, out var map))
        {
            _lineMaps[path] = map = _oldPaths.GetValueOrDefault(path) is { } old
                ? new LineMap(LineMap.Lines(mergeBase, old), LineMap.Lines(head, path))
                : new LineMap([], []);
        }

        return map;
    }
}

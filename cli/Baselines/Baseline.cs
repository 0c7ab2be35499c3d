using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Checking.Changes;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Cli.Baselines;

/// <summary>
/// The findings that a project lives with. Each entry hides one, wherever in its file the line has moved.
/// </summary>
internal sealed record Baseline(IReadOnlyList<BaselineEntry> Entries)
{
    public static Baseline Of(IEnumerable<Finding> findings) => new(
    [
        .. findings.Select(BaselineEntry.Of)
            .OrderBy(entry => entry.Path, StringComparer.Ordinal)
            .ThenBy(entry => entry.Rule, StringComparer.Ordinal)
            .ThenBy(entry => entry.Symbol, StringComparer.Ordinal)
            .ThenBy(entry => entry.Scope, StringComparer.Ordinal)
            .ThenBy(entry => entry.Code, StringComparer.Ordinal),
    ]);

    /// <summary>The findings that no entry stands for.</summary>
    public IReadOnlyList<Finding> Filter(Report report, ISourceTree tree)
    {
        // What a change left as it was uses up its entries first, or they would hide a new copy of the line.
        var unused = Entries.ToList();
        Subtract(report.Older, unused, tree);
        return Subtract(report.Findings, unused, tree);
    }

    private static List<Finding> Subtract(IEnumerable<Finding> findings, List<BaselineEntry> unused, ISourceTree tree)
    {
        var left = Unpaired(findings, unused, entry => $"{entry.Path} {entry.Scope} {Use(entry)}", _ => true);
        left = Unpaired(left, unused, entry => $"{entry.Path} {Use(entry)}", _ => true);

        // The file was renamed.
        return Unpaired(left, unused, Use, entry => !tree.HasFile(entry.Path));
    }

    /// <summary>Pairs findings with entries of the same key, and takes those entries out of the unused ones.</summary>
    private static List<Finding> Unpaired(
        IEnumerable<Finding> findings,
        List<BaselineEntry> unused,
        Func<BaselineEntry, string> keyOf,
        Predicate<BaselineEntry> mayServe)
    {
        var waiting = unused.FindAll(mayServe)
            .GroupBy(keyOf)
            .ToDictionary(group => group.Key, group => new Queue<BaselineEntry>(group));
        var left = new List<Finding>();
        foreach (var finding in findings)
        {
            var entries = waiting.GetValueOrDefault(keyOf(BaselineEntry.Of(finding)));
            if (entries is { Count: > 0 })
            {
                entries.Dequeue();
            }
            else
            {
                left.Add(finding);
            }
        }

        unused.RemoveAll(mayServe);
        unused.AddRange(waiting.Values.SelectMany(entries => entries));
        return left;
    }

    /// <summary>Only the symbol's last part, since the project's own get another full name with their module.</summary>
    private static string Use(BaselineEntry entry) =>
        $"{entry.Rule} {entry.Symbol[(entry.Symbol.LastIndexOf('.') + 1)..]} {CodeLine.Of(entry.Code)}";
}

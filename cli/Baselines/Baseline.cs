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
        var left = findings.Select(finding => (Finding: finding, Entry: BaselineEntry.Of(finding))).ToList();
        Pair(entry => $"{entry.Path} {entry.Scope} {Use(entry)}", _ => true);
        Pair(entry => $"{entry.Path} {Use(entry)}", _ => true);

        // The file was renamed.
        Pair(Use, entry => !tree.HasFile(entry.Path));
        return left.ConvertAll(pair => pair.Finding);

        void Pair(Func<BaselineEntry, string> key, Func<BaselineEntry, bool> mayServe)
        {
            var waiting = unused.Where(mayServe).GroupBy(key)
                .ToDictionary(group => group.Key, group => new Queue<BaselineEntry>(group));
            left.RemoveAll(pair => waiting.TryGetValue(key(pair.Entry), out var entries) && entries.TryDequeue(out _));
            unused.RemoveAll(entry => mayServe(entry));
            unused.AddRange(waiting.Values.SelectMany(entries => entries));
        }
    }

    /// <summary>Only the symbol's last part, since the project's own get another full name with their module.</summary>
    private static string Use(BaselineEntry entry) =>
        $"{entry.Rule} {entry.Symbol[(entry.Symbol.LastIndexOf('.') + 1)..]} {CodeLine.Of(entry.Code)}";
}

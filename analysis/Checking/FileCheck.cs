using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Semantics;

namespace Floorwalker.Analysis.Checking;

/// <summary>The findings of one file, sorted into those that stand and those that a comment silences.</summary>
internal sealed record FileCheck(Project Project, List<Finding> Findings, List<Finding> Silenced)
{
    /// <summary>None when the file is not held to its floors.</summary>
    public HeldFloors Floors { get; private init; } = HeldFloors.None;

    public static FileCheck Run(CheckedFile file, Settings settings, bool everyUse)
    {
        var context = new RuleContext(file, settings.Options);
        var findings = RuleCatalog.Checks
            .Where(entry => settings.IsEnabled(entry.Rule, file.Path))
            .SelectMany(entry => entry.Check(context))
            .Where(finding => !settings.IgnoredSymbols.Covers(finding))
            .Select(finding => finding with { Severity = settings.SeverityOf(finding) });
        var kept = everyUse ? findings.DistinctBy(use => (use.Span.Line, use.Rule, use.Symbol)) : OnePerLine(findings);
        var check = Of(file, kept);
        if (!settings.IsEnabled(TooNew.Rule, file.Path))
        {
            return check;
        }

        return check with { Floors = FileFloors.Of(file) };
    }

    /// <summary>A line has one finding of a rule: the one that needs the most, or else the first.</summary>
    public static List<Finding> OnePerLine(IEnumerable<Finding> findings) =>
        [.. findings.GroupBy(finding => (finding.Path, finding.Span.Line, finding.Rule)).Select(Neediest)];

    public static FileCheck Of(CheckedFile file, IEnumerable<Finding> findings)
    {
        var check = new FileCheck(file.Environments.Project, [], []);
        var suppressions = new Suppressions(file.Bound.Syntax.Comments);
        string[]? lines = null;
        foreach (var finding in findings)
        {
            lines ??= file.Bound.Syntax.Text.Split('\n');
            (suppressions.Covers(finding) ? check.Silenced : check.Findings).Add(
                finding with { Path = file.Path, SourceLine = lines.ElementAtOrDefault(finding.Span.Line - 1) ?? "" });
        }

        return check;
    }

    /// <summary>Of those that share the first one's distribution, the earliest that needs the latest release.</summary>
    public static Finding Neediest(IEnumerable<Finding> findings)
    {
        var ordered = Sorted(findings).ToList();
        return ordered.Where(finding => finding.Distribution == ordered[0].Distribution)
            .OrderByDescending(finding => ReleaseVersion.TryParse(finding.Since, out var since) ? since : null).First();
    }

    public static IEnumerable<Finding> Sorted(IEnumerable<Finding> findings) => findings
        .OrderBy(finding => finding.Path, StringComparer.Ordinal)
        .ThenBy(finding => finding.Span.Line)
        .ThenBy(finding => finding.Span.Column);
}

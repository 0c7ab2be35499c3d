using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Checking;

/// <summary>The findings of one file, sorted into those that stand and those that a comment silences.</summary>
internal sealed record FileCheck(Project Project, List<Finding> Findings, List<Finding> Silenced)
{
    /// <summary>None when the file is not held to its floors.</summary>
    public HeldFloors Floors { get; private init; } = HeldFloors.None;

    /// <summary>None when the file is not held to its floors.</summary>
    public UseCoverage Coverage { get; private init; } = UseCoverage.None;

    public static FileCheck Run(CheckedFile file, Settings settings, bool everyUse)
    {
        var context = new RuleContext(file, settings.Options);
        var suppressions = new Suppressions(file.Bound.Syntax);
        var findings = RunRules(context, settings, suppressions)
            .Where(finding => !settings.IgnoredSymbols.Covers(finding))
            .Select(finding => finding with { Severity = settings.SeverityOf(finding) });
        var kept = everyUse ? OnePerSymbol(findings) : OnePerLine(findings);
        var check = Of(file, kept, suppressions);
        if (!settings.IsEnabled(TooNew.Rule, file.Path))
        {
            return check;
        }

        return check with { Floors = FileFloors.Of(file), Coverage = UseCoverage.Of(context.Verdicts) };
    }

    /// <summary>A line has one finding of a rule: the one that needs the most, or else the first.</summary>
    public static List<Finding> OnePerLine(IEnumerable<Finding> findings) =>
        [.. findings.GroupBy(finding => (LineOf(finding), finding.Rule)).Select(Neediest)];

    public static FileCheck Of(CheckedFile file, IEnumerable<Finding> findings) =>
        Of(file, findings, new Suppressions(file.Bound.Syntax));

    /// <summary>Of those that share the first one's distribution, the earliest that needs the latest release.</summary>
    public static Finding Neediest(IEnumerable<Finding> findings)
    {
        var ordered = Sorted(findings).ToList();
        var distribution = ordered[0].Distribution;
        return ordered
            .Where(finding => finding.Distribution == distribution)
            .OrderByDescending(NeededRelease)
            .First();
    }

    public static IEnumerable<Finding> Sorted(IEnumerable<Finding> findings) => findings
        .OrderBy(finding => finding.Path, StringComparer.Ordinal)
        .ThenBy(finding => finding.Span.Line)
        .ThenBy(finding => finding.Cell?.Cell)
        .ThenBy(finding => finding.Cell?.Line)
        .ThenBy(finding => finding.Span.Column);

    /// <summary>A notebook may store many lines of code on one line of its file.</summary>
    private static (string, int, CellPosition?) LineOf(Finding finding) =>
        (finding.Path, finding.Span.Line, finding.Cell);

    private static IEnumerable<Finding> RunRules(RuleContext context, Settings settings, Suppressions suppressions)
    {
        var file = context.File;
        var findings = RuleCatalog.Checks
            .Where(entry => settings.IsEnabled(entry.Rule, file.Path))
            .SelectMany(entry => entry.Check(context));
        if (!settings.IsEnabled(UnusedIgnore.Rule, file.Path))
        {
            return findings;
        }

        return findings.Concat(new UnusedIgnores(context).Among(suppressions.Own));
    }

    private static FileCheck Of(CheckedFile file, IEnumerable<Finding> findings, Suppressions suppressions)
    {
        var check = new FileCheck(file.Environments.Project, [], []);
        foreach (var finding in findings)
        {
            var line = suppressions.Lines.ElementAtOrDefault(finding.Span.Line - 1);
            var placed = finding with { Path = file.Path, SourceLine = line ?? "" };
            if (suppressions.Covers(placed))
            {
                check.Silenced.Add(placed.InFileOf(file.Bound.Syntax));
            }
            else
            {
                check.Findings.Add(suppressions.WithHint(placed).InFileOf(file.Bound.Syntax));
            }
        }

        return check;
    }

    private static IEnumerable<Finding> OnePerSymbol(IEnumerable<Finding> findings) =>
        findings.DistinctBy(finding => (finding.Span.Line, finding.Rule, finding.Symbol));

    private static ReleaseVersion? NeededRelease(Finding finding) =>
        ReleaseVersion.TryParse(finding.Since, out var since) ? since : null;
}

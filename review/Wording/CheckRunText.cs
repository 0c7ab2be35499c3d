using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Review.Wording;

/// <summary>The title and the summary of a check run.</summary>
internal sealed class CheckRunText(Summary summary)
{
    private const int ShortSectionBytes = 1_500;

    private readonly CauseList _causes = new(Cause.Of(summary.Standing), summary.Links);

    /// <inheritdoc cref="CauseList.Unlisted"/>
    public IReadOnlyList<Finding> Unlisted => _causes.Unlisted;

    public string Title
    {
        get
        {
            var gaps = summary.Report.Unchecked.Count(gap => !gap.Partly);
            return gaps == 0 ? Found() : $"{Found()}; {gaps} not checked";
        }
    }

    public override string ToString()
    {
        var report = summary.Report;
        var silenced = FindingGroup.Of(report.Silenced).Select(Brief);
        var dismissed = summary.Dismissed.Select(entry => $"{Brief(entry.Group)} {entry.Sentence}");
        var removed = report.RemovedRequirements
            .Select(origin => $"{Prose.Code(origin.Text)} from {Prose.Code(origin.Path)}");
        return $"{Extent(report)}\n"
            + BoundedText.Section("Invalid settings", report.BrokenSettings.Select(Prose.Of), ShortSectionBytes)
            + _causes
            + FloorText.Needed(summary, summary.Plan.Raises)
            + BoundedText.Section("Dismissed", dismissed)
            + BoundedText.Section("Silenced by a new comment", silenced)
            + BoundedText.Section("Requirements removed", removed, ShortSectionBytes)
            + FloorText.Held(summary)
            + BoundedText.Section("Not checked", report.Unchecked.Select(Gap))
            + BoundedText.Section("Notes", summary.Notes.Select(Prose.Of), ShortSectionBytes)
            + Footer();
    }

    private static string Extent(Report report)
    {
        if (report.FilesChecked == 0)
        {
            return "No Python file was checked.";
        }

        var files = Prose.Count(report.FilesChecked, "Python file");
        var coverage = report.Coverage;
        if (coverage.Uses == 0)
        {
            return $"{files} checked.";
        }

        return $"{files} checked, and {coverage.Resolved:N0} of {coverage.Uses:N0} uses understood.";
    }

    private static string Gap(Unchecked gap)
    {
        var extent = gap switch
        {
            { IsAccepted: true } => " (accepted in the settings)",
            { Partly: true } => " (in part)",
            _ => "",
        };
        return $"{Prose.Code(gap.Subject)}{extent}: {Prose.Of(gap.Reason)}";
    }

    private static string Brief(FindingGroup group)
    {
        var place = group.IsOnManifest ? "" : $" {Links.Lines(group.Findings)}";
        return $"{Prose.Code(group.Path)}{place}: {Prose.Of(group.First.Headline)} ({group.First.Rule.Id})";
    }

    private static string Definition(Rule rule) =>
        $"<a name=\"rule-{rule.Id}\"></a>`floorwalker explain {rule.Id}`: {Prose.Of(rule.Summary)}.";

    private string Found()
    {
        var report = summary.Report;
        if (summary.Standing.Count > 0)
        {
            return Prose.Severities(summary.Findings);
        }

        if (report.BrokenSettings.Count > 0)
        {
            return "Invalid settings";
        }

        return report.FilesChecked > 0 || report.HasGaps ? "No findings" : "No Python to check";
    }

    private string Footer()
    {
        var lines = new List<string>();
        if (!summary.Links.HasDocs)
        {
            var rules = summary.Findings.Select(finding => finding.Rule).Distinct();
            lines.AddRange(rules.Select(Definition));
        }

        if (summary.TakesCommands && summary.Standing.Count > 0)
        {
            lines.Add("Comment `/floorwalker ignore NAME` to dismiss the findings of a file, an API or a dependency.");
        }

        var smallPrint = lines.Select(line => $"<sub>{line}</sub>");
        return lines.Count == 0 ? "" : $"\n{string.Join("<br>", smallPrint)}\n";
    }
}

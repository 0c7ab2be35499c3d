using System.Globalization;
using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;
using Floorwalker.Cli.Terminal;

namespace Floorwalker.Cli.Output;

/// <summary>
/// <c>check --format text</c> and <c>concise</c>: the findings, what was not checked, the floors, and a summary line.
/// </summary>
internal sealed class TextReport(TerminalWriter writer)
{
    private const int WidestExcerpt = 200;
    private const int NoteIndent = 2;
    private const string Bar = " | ";

    public void Write(Report report, ReportView view)
    {
        WriteFindings(report.Findings, view);
        if (view.IsStatistics && report.Coverage.Unknown.Count > 0)
        {
            TextTable.Write(writer, ["Uses", "Unknown", "Reason"], report.Coverage.Unknown.Select(Row));
            writer.Line();
        }

        if (view.IsChange)
        {
            WriteChanges(report);
        }

        Write(report.Unchecked);
        WriteFloors(report.Floors);
        if (ReportText.Of(report.Coverage) is { } understood)
        {
            writer.Wrap(NoteIndent, new("understood", TextStyle.Strong), $": {understood}");
        }

        writer.Wrap(0, Summary(report, view));
    }

    public void Write(IEnumerable<Unchecked> items)
    {
        foreach (var item in items)
        {
            Note(new(ReportText.Label(item), TextStyle.Warning), item.Subject, item.Reason);
        }
    }

    private static TextStyle StyleOf(Severity severity) => severity switch
    {
        Severity.Error => TextStyle.Error,
        Severity.Warning => TextStyle.Warning,
        _ => TextStyle.Notice,
    };

    private static IEnumerable<StyledText> Summary(Report report, ReportView view)
    {
        foreach (var piece in Totals(report.Findings))
        {
            yield return piece;
        }

        yield return $" in {ReportText.Count(report.FilesChecked, "file")}";
        if (view.Baselined > 0)
        {
            yield return $"; {view.Baselined} in the baseline";
        }

        foreach (var (label, count) in report.Unchecked.CountBy(ReportText.Label))
        {
            yield return "; ";
            yield return new StyledText($"{count} {label}", TextStyle.Warning);
        }

        yield return ".";
        if (view.IsStrict && (report.HasGaps || report.Floors.FilesWithoutAny > 0))
        {
            yield return new StyledText(" A strict check fails on what it could not check.", TextStyle.Error);
        }
    }

    private static IEnumerable<StyledText> Totals(IReadOnlyList<Finding> findings)
    {
        var counts = findings
            .CountBy(finding => finding.Severity)
            .OrderByDescending(count => count.Key)
            .ToList();
        yield return counts.Count == 0 ? new StyledText("No findings", TextStyle.Good) : "Found ";
        foreach (var (index, (severity, count)) in counts.Index())
        {
            if (index > 0)
            {
                yield return index < counts.Count - 1 ? ", " : " and ";
            }

            yield return new StyledText(ReportText.Count(count, ReportText.Of(severity)), StyleOf(severity));
        }
    }

    public static StyledText[] Headline(Finding finding) =>
    [
        new(ReportText.Place(finding), TextStyle.Strong),
        ": ",
        new($"{ReportText.Of(finding.Severity)}[{finding.Rule.Id}]", StyleOf(finding.Severity)),
        " ",
        .. TerminalWriter.Prose(finding.Headline),
    ];

    private static StyledText[] Row(RuleCount row) =>
    [
        row.Count.ToString(CultureInfo.InvariantCulture),
        new($"{ReportText.Of(row.Severity)}[{row.Rule.Id}]", StyleOf(row.Severity)),
        row.Rule.Summary,
    ];

    private static StyledText[] Row(UnknownUses row) =>
        [row.Count.ToString(CultureInfo.InvariantCulture), new(row.Cause, TextStyle.Code), row.Reason];

    private void WriteFindings(IReadOnlyList<Finding> findings, ReportView view)
    {
        if (view.IsStatistics && findings.Count > 0)
        {
            TextTable.Write(writer, ["Count", "Rule", "Reports"], RuleCount.Of(findings).Select(Row));
            writer.Line();
            return;
        }

        foreach (var finding in findings)
        {
            if (view.IsConcise)
            {
                writer.Line(Headline(finding));
            }
            else
            {
                WriteInFull(finding);
            }
        }
    }

    private void WriteInFull(Finding finding)
    {
        var style = StyleOf(finding.Severity);
        var number = (finding.Cell?.Line ?? finding.Span.Line).ToString(CultureInfo.InvariantCulture);
        var margin = new string(' ', number.Length);
        var indent = margin.Length + Bar.Length;
        var width = Math.Min(writer.Width ?? WidestExcerpt, WidestExcerpt);
        var excerpt = Excerpt.Of(finding, width - indent);
        var offset = new string(' ', DisplayWidth.Of(excerpt.Before));
        var underline = new string('^', Math.Max(1, DisplayWidth.Of(excerpt.Use)));

        writer.Wrap(indent, Headline(finding));
        writer.Line(new StyledText($"{margin} |", TextStyle.Frame));
        writer.Line(new(number + Bar, TextStyle.Frame), excerpt.Before, new(excerpt.Use, style), excerpt.After);
        writer.Line(new(margin + Bar, TextStyle.Frame), offset, new(underline, style));
        Footnote(margin, "floor", finding.Provenance);
        Footnote(margin, "help", finding.Advice);
        writer.Line();
    }

    private void WriteChanges(Report report)
    {
        foreach (var finding in report.Silenced)
        {
            var text = $"{finding.Rule.Id}: {finding.Headline}";
            Note(new("silenced", TextStyle.Notice), ReportText.Place(finding), text);
        }

        foreach (var origin in report.RemovedRequirements)
        {
            Note(new("removed", TextStyle.Notice), origin.Path, $"the requirement {Quote.Code(origin.Text)}");
        }
    }

    private void WriteFloors(HeldFloors floors)
    {
        if (HeldFloorsText.Held(floors) is { } held)
        {
            writer.Wrap(NoteIndent, new("floors", TextStyle.Strong), $": {held}");
        }

        if (HeldFloorsText.Missing(floors) is { } missing)
        {
            writer.Wrap(NoteIndent, new("no floor", TextStyle.Warning), $": {missing}");
        }

        if (HeldFloorsText.NoneAtAll(floors) is { } advice)
        {
            writer.Wrap(0, TerminalWriter.Prose(advice));
        }
    }

    private void Footnote(string margin, string label, string? text)
    {
        if (text is { Length: > 0 })
        {
            StyledText[] lead = [new($"{margin} = ", TextStyle.Frame), new($"{label}: ", TextStyle.Strong)];
            writer.Wrap(margin.Length + Bar.Length, [.. lead, .. TerminalWriter.Prose(text)]);
        }
    }

    private void Note(StyledText label, string subject, string text) =>
        writer.Wrap(NoteIndent, label, ": ", new(subject, TextStyle.Strong), $": {text}");
}

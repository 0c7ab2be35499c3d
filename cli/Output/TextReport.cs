using System.Globalization;
using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;
using Floorwalker.Cli.Terminal;

namespace Floorwalker.Cli.Output;

/// <summary>
/// <c>check --format text</c>: each finding with its line, what was not checked, and one summary line.
/// </summary>
internal sealed class TextReport(TerminalWriter writer)
{
    private const int WidestExcerpt = 200;

    /// <param name="isChange">Whether the report is of a change, whose silenced findings are news.</param>
    /// <param name="baselined">How many findings a baseline hides.</param>
    public void Write(Report report, bool isChange, int baselined)
    {
        foreach (var finding in report.Findings)
        {
            Write(finding);
        }

        foreach (var finding in isChange ? report.Silenced : [])
        {
            var text = $"{finding.Rule.Id}: {finding.Headline}";
            Note(new("silenced", TextStyle.Notice), ReportText.Place(finding), text);
        }

        foreach (var origin in report.RemovedRequirements)
        {
            Note(new("removed", TextStyle.Notice), origin.Path, $"the requirement {Quote.Code(origin.Text)}");
        }

        Write(report.Unchecked);
        writer.Wrap(0, Summary(report, baselined));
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

    private static IEnumerable<StyledText> Summary(Report report, int baselined)
    {
        var counts = report.Findings.CountBy(finding => finding.Severity)
            .OrderByDescending(count => count.Key).ToList();
        yield return counts.Count == 0 ? new StyledText("No findings", TextStyle.Good) : "Found ";
        foreach (var (i, (severity, count)) in counts.Index())
        {
            if (i > 0)
            {
                yield return i < counts.Count - 1 ? ", " : " and ";
            }

            yield return new StyledText(ReportText.Count(count, ReportText.Of(severity)), StyleOf(severity));
        }

        yield return $" in {ReportText.Count(report.FilesChecked, "file")}";
        yield return baselined > 0 ? $"; {baselined} in the baseline" : "";
        foreach (var (label, count) in report.Unchecked.CountBy(ReportText.Label))
        {
            yield return "; ";
            yield return new StyledText($"{count} {label}", TextStyle.Warning);
        }

        yield return ".";
    }

    private void Write(Finding finding)
    {
        var style = StyleOf(finding.Severity);
        var number = finding.Span.Line.ToString(CultureInfo.InvariantCulture);
        var margin = new string(' ', number.Length);
        var excerpt = Excerpt.Of(finding, Math.Min(writer.Width ?? int.MaxValue, WidestExcerpt) - margin.Length - 3);
        writer.Wrap(margin.Length + 3,
        [
            new(ReportText.Place(finding), TextStyle.Strong),
            ": ",
            new($"{ReportText.Of(finding.Severity)}[{finding.Rule.Id}]", style),
            " ",
            .. TerminalWriter.Prose(finding.Headline),
        ]);
        writer.Line(new StyledText($"{margin} |", TextStyle.Frame));
        writer.Line(new($"{number} | ", TextStyle.Frame), excerpt.Before, new(excerpt.Use, style), excerpt.After);
        writer.Line(
            new($"{margin} | ", TextStyle.Frame),
            new string(' ', DisplayWidth.Of(excerpt.Before)),
            new(new string('^', Math.Max(1, DisplayWidth.Of(excerpt.Use))), style));
        Footnote(margin, "floor", finding.Provenance);
        Footnote(margin, "help", finding.Advice);
        writer.Line();
    }

    private void Footnote(string margin, string label, string? text)
    {
        if (text is { Length: > 0 })
        {
            StyledText[] lead = [new($"{margin} = ", TextStyle.Frame), new($"{label}: ", TextStyle.Strong)];
            writer.Wrap(margin.Length + 3, [.. lead, .. TerminalWriter.Prose(text)]);
        }
    }

    private void Note(StyledText label, string subject, string text) =>
        writer.Wrap(2, label, ": ", new(subject, TextStyle.Strong), $": {text}");
}

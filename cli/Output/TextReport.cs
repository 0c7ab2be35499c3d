using System.Globalization;
using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;
using Floorwalker.Cli.Terminal;

namespace Floorwalker.Cli.Output;

/// <summary>
/// <c>check --format text</c>: each finding with its line, what was not checked, and one summary line.
/// </summary>
internal sealed class TextReport(Page page)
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
            Note(new("silenced", Ink.Notice), Words.Place(finding), $"{finding.Rule.Id}: {finding.Headline}");
        }

        foreach (var origin in report.RemovedRequirements)
        {
            Note(new("removed", Ink.Notice), origin.Path, $"the requirement {Quote.Code(origin.Text)}");
        }

        Write(report.Unchecked);
        page.Wrap(0, Summary(report, baselined));
    }

    public void Write(IEnumerable<Unchecked> items)
    {
        foreach (var item in items)
        {
            Note(new(Words.Label(item), Ink.Warning), item.Subject, item.Reason);
        }
    }

    private static Ink InkOf(Severity severity) => severity switch
    {
        Severity.Error => Ink.Error,
        Severity.Warning => Ink.Warning,
        _ => Ink.Notice,
    };

    private static IEnumerable<Piece> Summary(Report report, int baselined)
    {
        var counts = report.Findings.CountBy(finding => finding.Severity)
            .OrderByDescending(count => count.Key).ToList();
        yield return counts.Count == 0 ? new Piece("No findings", Ink.Good) : "Found ";
        foreach (var (i, (severity, count)) in counts.Index())
        {
            yield return i == 0 ? "" : i < counts.Count - 1 ? ", " : " and ";
            yield return new Piece(Words.Count(count, Words.Of(severity)), InkOf(severity));
        }

        yield return $" in {Words.Count(report.FilesChecked, "file")}";
        yield return baselined > 0 ? $"; {baselined} in the baseline" : "";
        foreach (var (label, count) in report.Unchecked.CountBy(Words.Label))
        {
            yield return "; ";
            yield return new Piece($"{count} {label}", Ink.Warning);
        }

        yield return ".";
    }

    private void Write(Finding finding)
    {
        var ink = InkOf(finding.Severity);
        var number = finding.Span.Line.ToString(CultureInfo.InvariantCulture);
        var margin = new string(' ', number.Length);
        var excerpt = Excerpt.Of(finding, Math.Min(page.Width ?? int.MaxValue, WidestExcerpt) - margin.Length - 3);
        page.Wrap(margin.Length + 3,
        [
            new(Words.Place(finding), Ink.Strong),
            ": ",
            new($"{Words.Of(finding.Severity)}[{finding.Rule.Id}]", ink),
            " ",
            .. Page.Prose(finding.Headline),
        ]);
        page.Line(new Piece($"{margin} |", Ink.Frame));
        page.Line(new($"{number} | ", Ink.Frame), excerpt.Before, new(excerpt.Use, ink), excerpt.After);
        page.Line(
            new($"{margin} | ", Ink.Frame),
            new string(' ', Cells.Width(excerpt.Before)),
            new(new string('^', Math.Max(1, Cells.Width(excerpt.Use))), ink));
        Footnote(margin, "floor", finding.Provenance);
        Footnote(margin, "help", finding.Advice);
        page.Line();
    }

    private void Footnote(string margin, string label, string? text)
    {
        if (text is { Length: > 0 })
        {
            page.Wrap(
                margin.Length + 3,
                [new($"{margin} = ", Ink.Frame), new($"{label}: ", Ink.Strong), .. Page.Prose(text)]);
        }
    }

    private void Note(Piece label, string subject, string text) =>
        page.Wrap(2, label, ": ", new(subject, Ink.Strong), $": {text}");
}

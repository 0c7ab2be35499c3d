using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Rules;
using Floorwalker.Cli.Terminal;

namespace Floorwalker.Cli.Output;

/// <summary><c>check --format github</c>: workflow commands, which GitHub Actions turns into annotations.</summary>
internal static class GitHubReport
{
    public static void Print(Report report, ReportView view)
    {
        // Standard output holds only commands. The job's log shows both.
        if (HeldFloorsText.Held(report.Floors) is { } held)
        {
            Console.Error.WriteLine($"floors: {TerminalText.Sanitize(held)}");
        }

        if (ReportText.Of(report.Coverage) is { } understood)
        {
            Console.Error.WriteLine($"understood: {understood}");
        }

        using var output = TerminalWriter.Open(Console.OpenStandardOutput());
        foreach (var command in Commands(report, gapLevel: view.IsStrict ? "error" : "warning"))
        {
            output.WriteLine(command);
        }
    }

    private static IEnumerable<string> Commands(Report report, string gapLevel)
    {
        foreach (var finding in report.Findings)
        {
            // The log shows only the message, so that repeats the place.
            var message = $"{ReportText.Place(finding)}: {finding.Message}";
            yield return Command(ReportText.Of(finding.Severity), Position(finding), finding.Rule.Id, message);
        }

        foreach (var item in report.Unchecked)
        {
            var level = item.Partly ? "notice" : gapLevel;
            yield return Command(level, "", ReportText.Label(item), $"{item.Subject}: {item.Reason}");
        }

        if (HeldFloorsText.Missing(report.Floors) is { } missing)
        {
            yield return Command("notice", "", "no floor", $"No floor: {missing}");
        }

        if (HeldFloorsText.NoneAtAll(report.Floors) is { } advice)
        {
            yield return Command(gapLevel, "", "no floor", advice);
        }
    }

    private static string Position(Finding finding)
    {
        // A notebook's columns are those of its cell, and not of its file.
        if (finding.Cell is not null)
        {
            return $"file={Property(finding.Path)},line={finding.Span.Line},";
        }

        // GitHub takes columns only on a single line, and its last column is inclusive.
        var span = finding.Span;
        var end = span.EndLine == span.Line ? $"endColumn={Math.Max(span.Column, span.EndColumn - 1)}," : "";
        return $"file={Property(finding.Path)},line={span.Line},col={span.Column},{end}";
    }

    /// <summary>The runner unescapes a message for the log, where a line break could start another command.</summary>
    private static string Command(string level, string position, string title, string message) =>
        $"::{level} {position}title={Property($"floorwalker ({title})")}::{Data(TerminalText.Sanitize(message))}";

    private static string Data(string text) => text
        .Replace("%", "%25", StringComparison.Ordinal)
        .Replace("\r", "%0D", StringComparison.Ordinal)
        .Replace("\n", "%0A", StringComparison.Ordinal);

    private static string Property(string text) => TerminalText.Sanitize(Data(text))
        .Replace(":", "%3A", StringComparison.Ordinal)
        .Replace(",", "%2C", StringComparison.Ordinal);
}

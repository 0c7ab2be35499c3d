using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Cli.Output;

/// <summary>The wording that the formats share.</summary>
internal static class ReportText
{
    public static string Of(Severity severity) => severity switch
    {
        Severity.Error => "error",
        Severity.Warning => "warning",
        _ => "notice",
    };

    /// <summary>Such as "97 of 120 uses (80%)"; null when there are none. The share is rounded down.</summary>
    public static string? Of(UseCoverage coverage)
    {
        if (coverage.Uses == 0)
        {
            return null;
        }

        var percent = 100L * coverage.Resolved / coverage.Uses;
        return $"{coverage.Resolved} of {Count(coverage.Uses, "use")} ({percent}%)";
    }

    public static string Label(Unchecked item) => item switch
    {
        { IsAccepted: true } => "accepted unchecked",
        { Partly: true } => "partly checked",
        _ => "unchecked",
    };

    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    public static string Place(Finding finding) => finding.Cell is { } cell
        ? $"{finding.Path}:cell {cell.Cell}:{cell.Line}:{finding.Span.Column}"
        : $"{finding.Path}:{finding.Span.Line}:{finding.Span.Column}";
}

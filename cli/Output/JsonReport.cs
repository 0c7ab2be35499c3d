using System.Text.Json;
using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;

namespace Floorwalker.Cli.Output;

/// <summary><c>check --format json</c>.</summary>
internal static class JsonReport
{
    public static void Print(Report report, ReportView view) => Json.Print(json =>
    {
        json.WriteObjects("findings", report.Findings, finding => WriteFinding(json, finding));
        json.WriteUnchecked(report.Unchecked);
        json.WriteObjects("silenced", report.Silenced, finding => WriteFinding(json, finding));
        json.WriteObjects("removed_requirements", report.RemovedRequirements, origin => WriteOrigin(json, origin));
        json.WriteNumber("files_checked", report.FilesChecked);
        WriteScope(json, report);
        if (view.IsStatistics)
        {
            json.WriteObjects("statistics", RuleCount.Of(report.Findings), row => WriteCount(json, row));
        }
    });

    /// <summary>Writes what the code was held to, and how much of it was understood.</summary>
    public static void WriteScope(Utf8JsonWriter json, Report report)
    {
        json.WriteObjects("floors", report.Floors.Held, floor =>
        {
            json.WriteString("distribution", floor.Distribution);
            json.WriteString("floor", floor.Version);
            if (floor.Origin is { } origin)
            {
                json.WriteObject("declared_at", () => WriteOrigin(json, origin));
            }
        });
        json.WriteObjects("without_floor", report.Floors.Missing, floor =>
        {
            json.WriteString("name", floor.Name);
            json.WriteBoolean("declared", floor.IsDeclared);
        });
        json.WriteObject("coverage", () => WriteCoverage(json, report.Coverage));
    }

    public static void WriteOrigin(Utf8JsonWriter json, Origin origin)
    {
        json.WriteString("path", origin.Path);
        json.WriteNumber("line", origin.Line);
        json.WriteString("text", origin.Text);
    }

    public static void WriteUse(Utf8JsonWriter json, Finding finding)
    {
        json.WriteString("path", finding.Path);
        json.WriteNumber("line", finding.Span.Line);
        json.WriteNumber("column", finding.Span.Column);
        json.WriteNumber("end_line", finding.Span.EndLine);
        json.WriteNumber("end_column", finding.Span.EndColumn);
        if (finding.Cell is { } cell)
        {
            json.WriteNumber("cell", cell.Cell);
            json.WriteNumber("cell_line", cell.Line);
        }

        json.WriteString("symbol", finding.Symbol);
    }

    private static void WriteCoverage(Utf8JsonWriter json, UseCoverage coverage)
    {
        json.WriteNumber("uses", coverage.Uses);
        json.WriteNumber("resolved", coverage.Resolved);
        json.WriteObjects("unknown", coverage.Unknown, unknown =>
        {
            json.WriteString("cause", unknown.Cause);
            json.WriteNumber("count", unknown.Count);
            json.WriteString("reason", unknown.Reason);
        });
    }

    private static void WriteCount(Utf8JsonWriter json, RuleCount row)
    {
        json.WriteString("rule", row.Rule.Id);
        json.WriteString("severity", ReportText.Of(row.Severity));
        json.WriteNumber("count", row.Count);
    }

    public static void WriteFinding(Utf8JsonWriter json, Finding finding)
    {
        json.WriteString("rule", finding.Rule.Id);
        json.WriteString("severity", ReportText.Of(finding.Severity));
        WriteUse(json, finding);
        json.WriteString("message", finding.Message);
        json.WriteString("distribution", finding.Distribution);
        json.WriteString("floor", finding.Floor);
        json.WriteString("since", finding.Since);
        if (finding.Origin is { } origin)
        {
            json.WriteObject("declared_at", () => WriteOrigin(json, origin));
        }
    }
}

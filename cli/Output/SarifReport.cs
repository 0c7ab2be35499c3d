using System.Text.Json;
using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Rules;

namespace Floorwalker.Cli.Output;

/// <summary><c>check --format sarif</c>: SARIF 2.1.0, with what GitHub's code scanning asks for.</summary>
internal sealed class SarifReport(Utf8JsonWriter json)
{
    private const string Schema =
        "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

    private readonly Dictionary<string, int> _seen = [];

    public static void Print(Report report) => Json.Print(json =>
    {
        json.WriteString("$schema", Schema);
        json.WriteString("version", "2.1.0");
        json.WriteObjects("runs", [report], new SarifReport(json).WriteRun);
    });

    private static string Level(Severity severity) => severity == Severity.Notice ? "note" : ReportText.Of(severity);

    private static IEnumerable<(string Level, string Text)> Notifications(Report report)
    {
        foreach (var item in report.Unchecked)
        {
            var level = item.Partly ? "note" : "warning";
            yield return (level, $"{ReportText.Label(item)}: {item.Subject}: {item.Reason}");
        }

        if (HeldFloorsText.NoneAtAll(report.Floors) is { } advice)
        {
            yield return ("warning", advice);
        }
    }

    private void WriteRun(Report report)
    {
        json.WriteObject("tool", () => json.WriteObject("driver", () =>
        {
            json.WriteString("name", "floorwalker");
            json.WriteString("version", typeof(SarifReport).Assembly.GetName().Version!.ToString(3));
            json.WriteObjects("rules", RuleCatalog.All, WriteRule);
        }));
        json.WriteObjects("invocations", [report], _ =>
        {
            json.WriteBoolean("executionSuccessful", true);
            json.WriteObjects("toolExecutionNotifications", Notifications(report), notification =>
            {
                json.WriteString("level", notification.Level);
                WriteText("message", notification.Text);
            });
        });
        json.WriteString("columnKind", "utf16CodeUnits");
        json.WriteObjects("results", report.Findings, WriteResult);
        json.WriteObject("properties", () => JsonReport.WriteScope(json, report));
    }

    private void WriteRule(Rule rule)
    {
        json.WriteString("id", rule.Id);
        WriteText("shortDescription", rule.Summary);
        WriteText("fullDescription", $"{rule.Summary}.");
        json.WriteObject("help", () =>
        {
            var page = RulePage.Of(rule);
            json.WriteString("text", page);
            json.WriteString("markdown", page);
        });
        json.WriteObject("defaultConfiguration", () =>
        {
            json.WriteBoolean("enabled", rule.OnByDefault);
            json.WriteString("level", Level(rule.Severity));
        });
    }

    private void WriteResult(Finding finding)
    {
        json.WriteString("ruleId", finding.Rule.Id);
        json.WriteNumber("ruleIndex", RuleCatalog.All.TakeWhile(rule => rule.Id != finding.Rule.Id).Count());
        json.WriteString("level", Level(finding.Severity));
        WriteText("message", finding.Message);
        json.WriteObjects("locations", [finding], _ => WriteLocation(finding.Path, () => WriteRegion(finding)));
        if (finding.Origin is { Line: > 0 })
        {
            json.WriteObjects("relatedLocations", [finding.Origin], origin =>
            {
                WriteText("message", "The floor is declared here.");
                WriteLocation(origin.Path, () => json.WriteNumber("startLine", origin.Line));
            });
        }

        var fingerprint = Fingerprint.Of(finding);
        var copy = _seen.GetValueOrDefault(fingerprint) + 1;
        _seen[fingerprint] = copy;
        json.WriteObject("partialFingerprints", () =>
            json.WriteString($"floorwalker/v{Fingerprint.Version}", $"{fingerprint}:{copy}"));
    }

    /// <summary>A notebook's columns are those of its cell, and not of its file, so they are left out.</summary>
    private void WriteRegion(Finding finding)
    {
        var span = finding.Span;
        json.WriteNumber("startLine", span.Line);
        if (finding.Cell is null)
        {
            json.WriteNumber("startColumn", span.Column);
            json.WriteNumber("endLine", span.EndLine);
            json.WriteNumber("endColumn", span.EndColumn);
        }
    }

    private void WriteLocation(string path, Action region) => json.WriteObject("physicalLocation", () =>
    {
        json.WriteObject("artifactLocation", () =>
            json.WriteString("uri", string.Join('/', path.Split('/').Select(Uri.EscapeDataString))));
        json.WriteObject("region", region);
    });

    private void WriteText(string name, string text) => json.WriteObject(name, () => json.WriteString("text", text));
}

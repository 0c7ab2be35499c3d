using System.Text.Json;
using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Rules;
using Floorwalker.Cli.Terminal;

namespace Floorwalker.Cli.Output;

/// <summary>What <c>why</c> prints.</summary>
internal static class WhyReport
{
    private const string Margin = "  = ";

    public static void PrintJson(Explanation explanation) => Json.Print(json =>
    {
        json.WriteObjects("uses", explanation.Uses, use => WriteUse(json, use));
        json.WriteObjects("findings", explanation.Findings, found =>
        {
            JsonReport.WriteFinding(json, found.Finding);
            json.WriteString("hidden_because", found.HiddenBecause);
        });
        json.WriteUnchecked(explanation.Unchecked);
    });

    public static void PrintText(Explanation explanation, string place)
    {
        using var writer = TerminalWriter.OnStandardOutput();
        foreach (var use in explanation.Uses)
        {
            WriteUse(writer, use);
        }

        foreach (var found in explanation.Findings)
        {
            writer.Wrap(Margin.Length, TextReport.Headline(found.Finding));
            Footnote(writer, "not shown", found.HiddenBecause);
        }

        new TextReport(writer).Write(explanation.Unchecked);
        if (explanation is { Uses: [], Findings: [] })
        {
            writer.Wrap(0, $"Nothing at {place} runs an import, an attribute, a built-in or a keyword.");
        }
    }

    private static void WriteUse(Utf8JsonWriter json, ExplainedUse use)
    {
        json.WriteString("name", use.Name);
        json.WriteNumber("line", use.Span.Line);
        json.WriteNumber("column", use.Span.Column);
        json.WriteString("verdict", use.Verdict);
        json.WriteString("reason", use.Reason);
        json.WriteString("cause", use.Cause);
        json.WriteString("symbol", use.Symbol);
        json.WriteString("receiver", use.Receiver);
        json.WriteString("distribution", use.Distribution);
        json.WriteString("floor", use.Floor);
        if (use.Origin is { } origin)
        {
            json.WriteObject("declared_at", () => JsonReport.WriteOrigin(json, origin));
        }

        json.WriteObjects("guards", use.GuardLines, line => json.WriteNumber("line", line));
    }

    private static void WriteUse(TerminalWriter writer, ExplainedUse use)
    {
        var verdict = use.Cause is null ? use.Verdict : $"{use.Verdict}[{use.Cause}]";
        StyledText[] lead =
        [
            new($"{use.Path}:{use.Span.Line}:{use.Span.Column}", TextStyle.Strong),
            ": ",
            new(verdict, StyleOf(use.Verdict)),
        ];
        writer.Wrap(Margin.Length, [.. lead, .. TerminalWriter.Prose($" {Quote.Code(use.Name)}: {use.Reason}")]);
        Footnote(writer, "on", use.Receiver is null ? null : Quote.Code(use.Receiver));
        Footnote(writer, "is", use.Symbol is null ? null : Quote.Code(use.Symbol));
        Footnote(writer, "floor", FloorOf(use));
    }

    private static string? FloorOf(ExplainedUse use)
    {
        if (use is not { Distribution: { } distribution, Floor: { } version })
        {
            return null;
        }

        var floor = $"{HeldFloorsText.Name(distribution)} {version}";
        if (use.Origin is not { } origin)
        {
            return floor;
        }

        return $"{floor}; {Quote.Code(origin.Path)} line {origin.Line} declares {Quote.Code(origin.Text)}";
    }

    private static TextStyle StyleOf(string verdict) => verdict switch
    {
        "present" or "guarded" => TextStyle.Good,
        "too-new" => TextStyle.Error,
        "unknown" or "absent" => TextStyle.Warning,
        _ => TextStyle.Notice,
    };

    private static void Footnote(TerminalWriter writer, string label, string? text)
    {
        if (text is not null)
        {
            StyledText[] lead = [new(Margin, TextStyle.Frame), new($"{label}: ", TextStyle.Strong)];
            writer.Wrap(Margin.Length, [.. lead, .. TerminalWriter.Prose(text)]);
        }
    }
}

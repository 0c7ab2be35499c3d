using Floorwalker.Analysis.Rules;
using Floorwalker.Review.GitHub.Models;
using Floorwalker.Review.Wording;

namespace Floorwalker.Review.Reviewing;

/// <summary>How a check run ends.</summary>
internal sealed record CheckRunResult(string Conclusion, string Title, string Text)
{
    /// <summary>Each fifty cost a write, and so a second.</summary>
    private const int MostAnnotations = 1000;

    public static CheckRunResult Superseded { get; } = new(
        RunConclusion.Cancelled, "Superseded", "The pull request was changed or closed before this check ended.");

    public IReadOnlyList<RunAnnotation> Annotations { get; private init; } = [];

    public IReadOnlyList<RunAction>? Actions { get; private init; }

    public static CheckRunResult OfChange(Summary summary, AnalysisResult result)
    {
        var text = new CheckRunText(summary);
        var conclusion = ConclusionOf(summary, result);
        var standing = summary.Report with { Findings = [] };
        var failsForStrictAlone = conclusion == RunConclusion.Failure
            && !standing.Fails(result.Settings with { Strict = false })
            && standing.Fails(result.Settings);
        var remark = failsForStrictAlone ? "\n`strict` is set, so what is unchecked or has no floor fails.\n" : "";
        return new CheckRunResult(conclusion, text.Title, $"{text}{remark}")
        {
            Annotations = [.. ToAnnotate(summary, text).Take(MostAnnotations).Select(Annotate)],
            Actions = summary.OffersRaise ? [RunAction.Raise] : null,
        };
    }

    /// <summary>It never fails, since nobody has changed anything yet.</summary>
    public static CheckRunResult OfFirstReport(Summary summary)
    {
        var text = new CheckRunText(summary);
        var isClean = summary.Standing.Count == 0 && summary.Notes.Count == 0 && !summary.Report.HasGaps;
        return new CheckRunResult(
            isClean ? RunConclusion.Success : RunConclusion.Neutral,
            text.Title,
            "This is the default branch as Floorwalker found it. A pull request answers only for what it adds.\n\n"
            + text);
    }

    /// <summary>It fails, since GitHub lets a neutral run satisfy a required check.</summary>
    public static CheckRunResult NotChecked(string reason) => new(
        RunConclusion.Failure,
        "Could not check",
        $"Nothing was checked: {Prose.Of(reason.TrimEnd('.'))}.\n\nRe-run the check to try again.");

    private static string ConclusionOf(Summary summary, AnalysisResult result)
    {
        var standing = summary.Report with { Findings = [.. summary.Findings] };
        if (standing.Fails(result.Settings))
        {
            return RunConclusion.Failure;
        }

        var isWhole = !standing.HasGaps && result.SettingsFaults.Count == 0;
        return isWhole ? RunConclusion.Success : RunConclusion.Neutral;
    }

    /// <summary>Annotations show in the diff too, so a cause gets few, unless the summary cannot name all.</summary>
    private static IEnumerable<Finding> ToAnnotate(Summary summary, CheckRunText text)
    {
        var causes = Cause.Of(summary.Standing.Where(group => group.DeservesComment));
        var examples = causes.SelectMany(cause => cause.Findings.Take(Cause.MostInline));
        return examples.Union<Finding>(text.Unlisted, ReferenceEqualityComparer.Instance);
    }

    // An annotation is shown as plain text.
    private static RunAnnotation Annotate(Finding finding)
    {
        var level = finding.Severity switch
        {
            Severity.Error => "failure",
            Severity.Warning => "warning",
            _ => "notice",
        };
        var line = finding.Span.Line;
        return new RunAnnotation(finding.Path, line, line, level, finding.Rule.Id, Prose.OneLine(finding.Message));
    }
}

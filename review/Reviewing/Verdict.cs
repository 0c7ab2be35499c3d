using Floorwalker.Analysis.Rules;
using Floorwalker.Review.Wording;
using Octokit;

namespace Floorwalker.Review.Reviewing;

/// <summary>How a check run ends.</summary>
internal sealed record Verdict(CheckConclusion Conclusion, string Title, string Text)
{
    /// <summary>Each fifty cost a write, and so a second.</summary>
    private const int MostAnnotations = 1000;

    private const int LongestMessage = 4000;

    public static Verdict Superseded { get; } = new(
        CheckConclusion.Cancelled, "Superseded", "The pull request was changed or closed before this check ended.");

    public IReadOnlyList<NewCheckRunAnnotation> Annotations { get; init; } = [];

    public static Verdict Of(Summary summary, Severity? failOn)
    {
        var conclusion = summary.Findings.Any(finding => finding.Severity >= failOn) ? CheckConclusion.Failure
            : summary.HasGaps ? CheckConclusion.Neutral
            : CheckConclusion.Success;
        var marked = summary.Standing.Where(topic => topic.IsAboutItsLines).SelectMany(topic => topic.Findings);
        return new Verdict(conclusion, summary.Title, summary.ForCheckRun())
        {
            Annotations = [.. marked.Take(MostAnnotations).Select(Annotate)],
        };
    }

    /// <summary>What is unchecked never fails a run, and is never a success.</summary>
    public static Verdict NotChecked(string reason) => new(
        CheckConclusion.Neutral,
        "Could not check",
        $"Nothing was checked: {Prose.Of(reason.TrimEnd('.'))}.\n\n"
        + "Re-run the check, or comment `/floorwalker recheck`.");

    // An annotation is shown as plain text.
    private static NewCheckRunAnnotation Annotate(Finding finding)
    {
        var level = finding.Severity switch
        {
            Severity.Error => CheckAnnotationLevel.Failure,
            Severity.Warning => CheckAnnotationLevel.Warning,
            _ => CheckAnnotationLevel.Notice,
        };
        var message = string.Concat(finding.Message.Take(LongestMessage));
        return new NewCheckRunAnnotation(finding.Path, finding.Span.Line, finding.Span.Line, level, message)
        {
            Title = finding.Rule.Id,
        };
    }
}

using System.Text;
using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;

namespace Floorwalker.Review.Wording;

/// <summary>The text of a check run or a review. Each section has a share of GitHub's 65,535 bytes.</summary>
/// <param name="Standing">The topics that nobody has dismissed.</param>
/// <param name="Dismissed">The others, each with the sentence that says who dismissed it and why.</param>
internal sealed record Summary(
    Report Report,
    IReadOnlyList<Topic> Standing,
    IReadOnlyList<(Topic Topic, string Sentence)> Dismissed,
    Func<Origin, string> Link)
{
    private const int FindingsBytes = 28_000;
    private const int SectionBytes = 4_500;

    /// <summary>Remarks on the review itself, in plain text.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public IEnumerable<Finding> Findings => Standing.SelectMany(topic => topic.Findings);

    public bool HasGaps => Report.Unchecked.Any(gap => !gap.Partly);

    public string Title
    {
        get
        {
            var counts = Findings.GroupBy(finding => finding.Severity).OrderByDescending(group => group.Key)
                .Select(group => Prose.Count(group.Count(), $"{group.Key}".ToLowerInvariant())).ToList();
            var found = counts.Count > 0 ? Prose.And(counts)
                : Report.FilesChecked > 0 || HasGaps ? "No findings"
                : "No Python to check";
            return HasGaps ? $"{found}; {Report.Unchecked.Count(gap => !gap.Partly)} not checked" : found;
        }
    }

    public string ForCheckRun() =>
        $"{Title}. {Prose.Count(Report.FilesChecked, "Python file")} checked.\n"
        + Section("Findings", Standing.Select(Item), FindingsBytes)
        + Section("Dismissed", Dismissed.Select(entry =>
            $"{Place(entry.Topic)}: {Brief(entry.Topic)} {entry.Sentence}"))
        + Ending();

    /// <param name="notInline">The new topics that have no comment of their own.</param>
    public string ForReview(string head, IReadOnlyList<Topic> notInline) =>
        $"{Title} as of {head[..7]}.\n"
        + Section("Not shown inline", notInline.Select(Item), FindingsBytes)
        + Ending()
        + $"\n{ReviewMarker.Of(head, [.. notInline.Select(topic => topic.Key)])}";

    private static string Place(Topic topic) => $"{Prose.Code(topic.Path)} {CommentText.Lines(topic.Findings)}";

    private static string Brief(Topic topic) => $"{Prose.Of(topic.First.Headline)} ({topic.First.Rule.Id})";

    private static string Section(string heading, IEnumerable<string> items, int bytes = SectionBytes) =>
        Fit(items.Select(item => $"- {item}\n"), bytes, '-') is { Length: > 0 } list
            ? $"\n### {heading}\n\n{list}"
            : "";

    private static string Fit(IEnumerable<string> lines, int bytes, char bullet)
    {
        var all = lines.ToList();
        var shown = all.TakeWhile(line => (bytes -= Encoding.UTF8.GetByteCount(line)) >= 0).ToList();
        return string.Concat(shown)
            + (shown.Count < all.Count ? $"{bullet} and {all.Count - shown.Count} more\n" : "");
    }

    private string Item(Topic topic) =>
        $"{Place(topic)}: **{Prose.Of(topic.First.Headline)}** {CommentText.Provenance(topic.First, Link)}"
        + $"{Prose.Of(topic.First.Advice)} ({topic.First.Rule.Id})";

    private string Ending() =>
        Section("Silenced by a new comment", Topic.Of(Report.Silenced).Select(topic =>
            $"{Place(topic)}: {Brief(topic)}"))
        + Section("Requirements removed", Report.RemovedRequirements.Select(origin =>
            $"{Prose.Code(origin.Text)} from {Prose.Code(origin.Path)}"))
        + Section("Notes", Notes.Select(Prose.Of))
        + Floors()
        + Section("Not checked", Report.Unchecked.Select(gap =>
            $"{Prose.Code(gap.Subject)}{(gap.Partly ? " (in part)" : "")}: {Prose.Of(gap.Reason)}"));

    private string Floors() =>
        Fit(NeededFloors.Lines(Findings).Select(line => line + "\n"), SectionBytes, '#')
            is { Length: > 0 } lines
            ? $"\n### Floors that this change needs\n\n```\n{lines}```\n"
            : "";
}

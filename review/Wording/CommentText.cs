using System.Text.RegularExpressions;
using Floorwalker.Analysis.Rules;

namespace Floorwalker.Review.Wording;

/// <summary>An inline comment through its life: open, then fixed or dismissed.</summary>
internal static partial class CommentText
{
    /// <param name="anchor">The finding that the comment stands on.</param>
    public static string OnCode(FindingGroup group, Finding anchor, Links links)
    {
        var others = group.Findings.Where(finding => finding.Span.Line != anchor.Span.Line).ToList();
        var also = others.Count == 0 ? "" : $" · also on {Links.Lines(others)}";
        var cell = anchor.Cell is { } place ? $" · cell {place.Cell}" : "";
        return $"**{Prose.Of(anchor.Headline)}**\n{links.Provenance(anchor)}{Prose.Of(anchor.Advice)}\n\n"
            + Footer(group, cell + also, links);
    }

    /// <summary>The one comment on a floor that is too low for code which the change has not touched.</summary>
    /// <param name="editedLine">The manifest's line with the floor put right, if it can be.</param>
    public static string OnManifest(FindingGroup group, string? editedLine, Links links)
    {
        var lead = Cause.Neediest(group.Findings);
        var files = group.Findings.DistinctBy(finding => finding.Path).Count();
        var uses = $"{Prose.Count(group.Findings.Count, "use")} in {Prose.Count(files, "file")}";
        var suggestion = editedLine is null ? "" : Prose.Block("suggestion", editedLine) + "\n";
        return $"**This floor is too low for {uses}.**\n"
            + $"{links.Place([lead])}: {Prose.Of(lead.Headline)} {Prose.Of(lead.Advice)}\n\n"
            + suggestion
            + Footer(group, " · the check run lists every use", links);
    }

    public static string Fixed(string body, CommentMarker marker, string commit) =>
        Closed($"**Fixed** as of {Prose.Commit(commit)}.", body, marker with { State = CommentState.Fixed });

    /// <param name="sentence">From <see cref="Dismissal.SentenceOf"/>.</param>
    public static string Dismissed(string body, CommentMarker marker, string sentence) =>
        Closed(sentence, body, marker with { State = CommentState.Dismissed });

    /// <summary>Whether two bodies differ in more than the commits that they name.</summary>
    public static bool Differ(string one, string other) => WithoutCommits(one) != WithoutCommits(other);

    private static string WithoutCommits(string body) =>
        NamedCommit().Replace(body.ReplaceLineEndings("\n").Trim(), "");

    private static string Footer(FindingGroup group, string remark, Links links) =>
        $"<sub>{links.Name(group.First.Rule)}{remark} · reply `/floorwalker ignore` to dismiss</sub>\n{group.Marker}";

    /// <summary>Quotes the first paragraph under a heading. The suggestion and the footer no longer apply.</summary>
    private static string Closed(string heading, string body, CommentMarker marker)
    {
        var text = body.ReplaceLineEndings("\n");
        var withoutMarker = text[..text.LastIndexOf("<!--", StringComparison.Ordinal)];
        var said = withoutMarker.Split("\n\n")[0].Trim();
        return $"{heading}\n\n> {said.Replace("\n", "\n> ", StringComparison.Ordinal)}\n\n{marker}";
    }

    [GeneratedRegex("/blob/[0-9a-f]+/| as of [0-9a-f]+")]
    private static partial Regex NamedCommit();
}

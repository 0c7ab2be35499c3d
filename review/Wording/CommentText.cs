using System.Text.RegularExpressions;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;

namespace Floorwalker.Review.Wording;

/// <summary>An inline comment through its life: open, then fixed or dismissed.</summary>
internal static partial class CommentText
{
    private const string Footer = "\n\n<sub>";
    private const int MostLines = 10;

    /// <param name="anchor">The finding that the comment stands on.</param>
    public static string Open(Topic topic, Finding anchor, Func<Origin, string> link)
    {
        var others = topic.Findings.Where(finding => finding.Span.Line != anchor.Span.Line).ToList();
        var also = others.Count == 0 ? "" : $" · also on {Lines(others)}";
        return $"**{Prose.Of(anchor.Headline)}**\n{Provenance(anchor, link)}{Prose.Of(anchor.Advice)}"
            + $"{Footer}{anchor.Rule.Id}{also} · reply `/floorwalker ignore` to dismiss</sub>\n{topic.Marker}";
    }

    public static string Fixed(string body, CommentMarker marker, string commit) =>
        Closed($"**Fixed** as of {commit[..7]}.", body, marker with { State = CommentState.Fixed });

    public static string Dismissed(string body, CommentMarker marker, string by, string reason) => Closed(
        $"**Dismissed** by {Prose.Code(by)}{(reason.Length == 0 ? "." : $": {Prose.Of(reason)}")}",
        body,
        marker with { State = CommentState.Dismissed });

    /// <summary>Whether two bodies differ in more than the commit that they link to.</summary>
    public static bool Differ(string one, string other) =>
        LinkedCommit().Replace(one.ReplaceLineEndings("\n").Trim(), "") != LinkedCommit().Replace(other, "");

    /// <summary>"line 3", or "lines 3, 8 and 12".</summary>
    public static string Lines(IEnumerable<Finding> findings)
    {
        var lines = findings.Select(finding => $"{finding.Span.Line}").Distinct().ToList();
        List<string> shown =
            lines.Count > MostLines ? [.. lines[..MostLines], $"{lines.Count - MostLines} more"] : lines;
        return $"{(lines.Count == 1 ? "line" : "lines")} {Prose.And(shown)}";
    }

    /// <summary>The sentence on where the floor is declared, with its place linked, and a space after it.</summary>
    public static string Provenance(Finding finding, Func<Origin, string> link)
    {
        if (finding is not { Origin: { } origin, Provenance: { } sentence })
        {
            return "";
        }

        var place = $"{Quote.Code(origin.Path)} line {origin.Line}";
        return sentence.StartsWith(place, StringComparison.Ordinal)
            ? $"[{Prose.Of(place)}]({link(origin)}){Prose.Of(sentence[place.Length..])} "
            : $"{Prose.Of(sentence)} ";
    }

    private static string Closed(string heading, string body, CommentMarker marker)
    {
        body = body.ReplaceLineEndings("\n");
        var said = body[..body.LastIndexOf("<!--", StringComparison.Ordinal)].Split(Footer)[0].Trim();
        return $"{heading}\n\n> {said.Replace("\n", "\n> ", StringComparison.Ordinal)}\n\n{marker}";
    }

    [GeneratedRegex("/blob/[0-9a-f]+/")]
    private static partial Regex LinkedCommit();
}

using System.Text.RegularExpressions;

namespace Floorwalker.Review.Wording;

/// <summary>Findings that were dismissed by name. The bot's answer in the conversation is the record of it.</summary>
/// <param name="Sentence">Markdown that says who dismissed them and why.</param>
/// <param name="Keys">Those of the groups.</param>
internal sealed partial record Dismissal(string Sentence, IReadOnlySet<string> Keys)
{
    /// <summary>A comment has room for no more keys.</summary>
    public const int MostGroups = 4000;

    public static string SentenceOf(string author, string reason)
    {
        var ending = reason.Length == 0 ? "." : $": {Prose.Of(reason)}";
        return $"**Dismissed** by {Prose.Code(author)}{ending}";
    }

    /// <summary>The sentence that opens a dismissed comment, or the answer to a dismissal.</summary>
    public static string SentenceIn(string body) => body.Split('\r', '\n')[0];

    /// <summary>Null for any other answer of the bot's.</summary>
    public static Dismissal? Parse(string? body)
    {
        var match = Marker().Match(body ?? "");
        return match.Success ? new Dismissal(SentenceIn(body!), match.Groups[1].Value.Split(',').ToHashSet()) : null;
    }

    public static string Answer(string sentence, string target, IReadOnlyList<FindingGroup> groups)
    {
        var findings = Prose.Count(groups.Sum(group => group.Findings.Count), "finding");
        return $"{sentence}\n\n{findings} of {Prose.Code(target)}. Delete this comment to take that back.\n\n"
            + $"<!-- floorwalker:v1 dismissed={string.Join(',', groups.Select(group => group.Key))} -->";
    }

    [GeneratedRegex(@"<!-- floorwalker:v1 dismissed=([\w,]+) -->\s+<!-- floorwalker:v1 answer=\w+ -->\s*\z")]
    private static partial Regex Marker();
}

using System.Text.RegularExpressions;

namespace Floorwalker.Review.Wording;

internal enum CommentState { Open, Fixed, Dismissed }

/// <summary>The hidden last line of an inline comment, which is all that the bot remembers of it.</summary>
/// <param name="Fingerprint">Of the rule and the symbol. The file is the comment's own, and lines are left out.</param>
/// <param name="Source">A digest of the distribution whose API it is.</param>
internal sealed partial record CommentMarker(string Fingerprint, string Source, CommentState State)
{
    public static CommentMarker? Parse(string? body)
    {
        var match = Format().Match(body ?? "");
        if (!match.Success)
        {
            return null;
        }

        var state = Enum.Parse<CommentState>(match.Groups[3].Value);
        return new CommentMarker(match.Groups[1].Value, match.Groups[2].Value, state);
    }

    public override string ToString() => $"<!-- floorwalker:v1 finding={Fingerprint} source={Source} state={State} -->";

    [GeneratedRegex(@"<!-- floorwalker:v1 finding=(\w+) source=(\w+) state=(Open|Fixed|Dismissed) -->\s*\z")]
    private static partial Regex Format();
}

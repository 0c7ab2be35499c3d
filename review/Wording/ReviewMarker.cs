using System.Text.RegularExpressions;

namespace Floorwalker.Review.Wording;

/// <summary>The hidden last line of a review's body: the groups that it told without an inline comment.</summary>
/// <param name="Head">The commit reviewed. GitHub's own record of that can move after a force-push.</param>
/// <param name="IsCut">There were more groups than a body can name.</param>
internal sealed partial record ReviewMarker(string Head, IReadOnlyList<string> Told, bool IsCut)
{
    private const int MostTold = 1000;

    public static ReviewMarker Of(string head, IReadOnlyList<FindingGroup> told)
    {
        var keys = told.Take(MostTold).Select(group => group.Key);
        return new(head, [.. keys], IsCut: told.Count > MostTold);
    }

    public static ReviewMarker? Parse(string? body)
    {
        var match = Format().Match(body ?? "");
        if (!match.Success)
        {
            return null;
        }

        var told = match.Groups[2].Value.Split(',', StringSplitOptions.RemoveEmptyEntries);
        return new ReviewMarker(match.Groups[1].Value, told, IsCut: match.Groups[3].Success);
    }

    public override string ToString()
    {
        var cut = IsCut ? " cut" : "";
        return $"<!-- floorwalker:v1 review={Head} told={string.Join(',', Told)}{cut} -->";
    }

    [GeneratedRegex(@"<!-- floorwalker:v1 review=(\w+) told=([\w,]*)( cut)? -->\s*\z")]
    private static partial Regex Format();
}

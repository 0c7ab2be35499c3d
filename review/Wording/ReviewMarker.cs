using System.Text.RegularExpressions;

namespace Floorwalker.Review.Wording;

/// <summary>The hidden last line of a review's body: the topics that it told without an inline comment.</summary>
/// <param name="Head">The commit reviewed. GitHub's own record of that can move after a force-push.</param>
/// <param name="IsCut">There were more topics than a body can name.</param>
internal sealed partial record ReviewMarker(string Head, IReadOnlyList<string> Told, bool IsCut)
{
    private const int MostTold = 1000;

    public static ReviewMarker Of(string head, IReadOnlyList<string> told) =>
        new(head, [.. told.Take(MostTold)], told.Count > MostTold);

    public static ReviewMarker? Parse(string? body) =>
        Format().Match(body ?? "") is { Success: true, Groups: var parts }
            ? new ReviewMarker(parts[1].Value, parts[2].Value.Split(','), parts[3].Success)
            : null;

    public override string ToString() =>
        $"<!-- floorwalker:v1 review={Head} told={string.Join(',', Told)}{(IsCut ? " cut" : "")} -->";

    [GeneratedRegex(@"<!-- floorwalker:v1 review=(\w+) told=([\w,]*)( cut)? -->\s*\z")]
    private static partial Regex Format();
}

namespace Floorwalker.Review.Wording;

/// <summary>The answer to <c>/floorwalker help</c>, and to a command that is not understood.</summary>
internal static class HelpText
{
    /// <summary>Names the comment that was answered, so that it is answered once.</summary>
    public static string Marker(long comment) => $"<!-- floorwalker:v1 answer={comment} -->";

    public static string For(long comment) => $"""
        | Command | What it does | Who may |
        |---|---|---|
        | `/floorwalker recheck` | Checks the pull request again | Its author, and anyone who can write |
        | `/floorwalker ignore [reason]` | As a reply to an inline finding, dismisses it | Anyone who can write |
        | `/floorwalker help` | Shows this table | Anyone |

        In code, `# floorwalker: ignore[rule]` silences a line.

        {Marker(comment)}
        """;
}

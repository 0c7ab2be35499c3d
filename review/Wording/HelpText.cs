namespace Floorwalker.Review.Wording;

/// <summary>The answer to <c>/floorwalker help</c>, and to a command that is not understood.</summary>
internal static class HelpText
{
    public const string Table = """
        | Command | What it does | Who may |
        |---|---|---|
        | `/floorwalker raise` | Commits the floors that the change needs | Anyone who can write |
        | `/floorwalker ignore [reason]` | As a reply to an inline finding, dismisses it | Anyone who can write |
        | `/floorwalker ignore NAME [reason]` | Dismisses a file's, an API's or a dependency's findings | The same |
        | `/floorwalker recheck` | Checks the pull request again | Its author, and anyone who can write |
        | `/floorwalker help` | Shows this table | Anyone |

        In code, `# floorwalker: ignore[rule]` silences a line.
        """;

    public static bool IsIn(string? body) =>
        body?.ReplaceLineEndings("\n").StartsWith(Table, StringComparison.Ordinal) == true;
}

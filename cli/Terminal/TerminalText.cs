using System.Globalization;

namespace Floorwalker.Cli.Terminal;

/// <summary>Keeps text from a repository from moving the cursor, or reordering what is around it.</summary>
internal static class TerminalText
{
    private const string Replacement = "\uFFFD";

    /// <summary>Turns tabs into spaces, and other control and formatting characters into U+FFFD.</summary>
    public static string Sanitize(string text)
    {
        var isPrintableAscii = !text.AsSpan().ContainsAnyExceptInRange(' ', '~');
        return isPrintableAscii ? text : string.Concat(text.Select(Sanitize));
    }

    private static string Sanitize(char character) => char.GetUnicodeCategory(character) switch
    {
        _ when character == '\t' => "    ",
        UnicodeCategory.Control or UnicodeCategory.Format => Replacement,
        UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator => Replacement,
        _ => character.ToString(),
    };
}

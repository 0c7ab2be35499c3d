using System.Globalization;

namespace Floorwalker.Analysis.Rules;

/// <summary>Puts text from a repository or a package into a message, so that it stays text.</summary>
public static class Quote
{
    private const int LongestQuote = 300;

    public static string Code(string text) => $"`{Plain(text)}`";

    /// <summary>One bounded line, without backticks, terminal escapes or marks that reorder text.</summary>
    public static string Plain(string text)
    {
        var harmless = string.Concat(text.Take(LongestQuote).Select(Harmless));
        var words = harmless.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var line = string.Join(' ', words);
        return text.Length > LongestQuote ? line + "…" : line;
    }

    private static char Harmless(char character)
    {
        if (character == '`')
        {
            return '\'';
        }

        var isInvisible = char.IsControl(character) || char.GetUnicodeCategory(character) == UnicodeCategory.Format;
        return isInvisible ? ' ' : character;
    }
}

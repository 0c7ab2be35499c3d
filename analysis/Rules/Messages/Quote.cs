using System.Globalization;

namespace Floorwalker.Analysis.Rules;

/// <summary>Puts text from a repository or a package into a message, so that it stays text.</summary>
public static class Quote
{
    private const int Longest = 300;

    public static string Code(string text) => $"`{Plain(text)}`";

    /// <summary>One bounded line, without backticks, terminal escapes or marks that reorder text.</summary>
    public static string Plain(string text)
    {
        var harmless = string.Concat(text.Take(Longest).Select(c => c switch
        {
            '`' => '\'',
            _ when char.IsControl(c) || char.GetUnicodeCategory(c) == UnicodeCategory.Format => ' ',
            _ => c,
        }));
        var line = string.Join(' ', harmless.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return text.Length > Longest ? line + "…" : line;
    }
}

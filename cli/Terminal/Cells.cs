using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Spectre.Console;

namespace Floorwalker.Cli.Terminal;

/// <summary>Text as a terminal lays it out.</summary>
internal static class Cells
{
    public static int Width(string text) => Ascii.IsValid(text) ? text.Length : WidthBeyondAscii(text);

    /// <summary>Text from a repository must not move the cursor, or reorder what is around it.</summary>
    public static string Harmless(string text) => !text.AsSpan().ContainsAnyExceptInRange(' ', '~')
        ? text
        : string.Concat(text.Select(character => char.GetUnicodeCategory(character) switch
        {
            _ when character == '\t' => "    ",
            UnicodeCategory.Control or UnicodeCategory.Format => "\uFFFD",
            UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator => "\uFFFD",
            _ => character.ToString(),
        }));

    /// <summary>As much of the start of a text as fits.</summary>
    public static string Start(string text, int width) => string.Concat(Fitting(text.EnumerateRunes(), width));

    /// <summary>As much of the end of a text as fits.</summary>
    public static string End(string text, int width) =>
        string.Concat(Fitting(text.EnumerateRunes().Reverse(), width).Reverse());

    private static IEnumerable<string> Fitting(IEnumerable<Rune> runes, int width) =>
        runes.Select(rune => rune.ToString()).TakeWhile(rune => (width -= Width(rune)) >= 0);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int WidthBeyondAscii(string text) => text.GetCellWidth();
}

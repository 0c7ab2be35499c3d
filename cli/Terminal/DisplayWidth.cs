using System.Runtime.CompilerServices;
using System.Text;
using Spectre.Console;

namespace Floorwalker.Cli.Terminal;

/// <summary>Measures and cuts text by the columns that it takes in a terminal.</summary>
internal static class DisplayWidth
{
    public static int Of(string text) => Ascii.IsValid(text) ? text.Length : BeyondAscii(text);

    /// <summary>As much of the start of a text as fits.</summary>
    public static string Start(string text, int width) => string.Concat(Fitting(text.EnumerateRunes(), width));

    /// <summary>As much of the end of a text as fits.</summary>
    public static string End(string text, int width)
    {
        var backwards = Fitting(text.EnumerateRunes().Reverse(), width);
        return string.Concat(backwards.Reverse());
    }

    private static IEnumerable<string> Fitting(IEnumerable<Rune> runes, int width)
    {
        var used = 0;
        foreach (var rune in runes)
        {
            var character = rune.ToString();
            used += Of(character);
            if (used > width)
            {
                yield break;
            }

            yield return character;
        }
    }

    /// <summary>Kept out of line, so that plain ASCII never loads Spectre.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int BeyondAscii(string text) => text.GetCellWidth();
}

using System.Globalization;
using System.Text;
using Floorwalker.Analysis.Syntax.Generated;

namespace Floorwalker.Analysis.Syntax.Tokens;

/// <summary>Reads a name or a keyword.</summary>
internal static class NameScanner
{
    public static Word Read(Cursor cursor)
    {
        var rest = cursor.Rest;
        var length = 0;
        while (length < rest.Length && IsAsciiPart(rest[length]))
        {
            length++;
        }

        cursor.Advance(length);
        return char.IsAscii(cursor.Current) ? Lexicon.WordFor(rest[..length], PythonGrammar.NAME) : ReadUnicode(cursor);
    }

    private static Word ReadUnicode(Cursor cursor)
    {
        while (IsAsciiPart(cursor.Current) || !char.IsAscii(cursor.Current))
        {
            Rune.DecodeFromUtf16(cursor.Rest, out var rune, out var length);
            if (!CanStart(rune) && (cursor.TokenText.IsEmpty || !CanContinue(rune)))
            {
                throw cursor.Error($"invalid character U+{rune.Value:X4}");
            }

            cursor.Advance(length);
        }

        // Without ICU the runtime normalises nothing. The micro sign is the one case that keyboards produce.
        var name = cursor.TokenText.ToString().Replace('\u00B5', '\u03BC');
        return new Word(name.Normalize(NormalizationForm.FormKC), PythonGrammar.NAME);
    }

    private static bool IsAsciiPart(char character) => char.IsAsciiLetterOrDigit(character) || character == '_';

    // The single characters here and below are Unicode's Other_ID_Start and Other_ID_Continue.
    private static bool CanStart(Rune rune) =>
        Rune.IsLetter(rune)
        || Rune.GetUnicodeCategory(rune) == UnicodeCategory.LetterNumber
        || rune.Value is '_' or 0x1885 or 0x1886 or 0x2118 or 0x212E;

    private static bool CanContinue(Rune rune) =>
        Rune.GetUnicodeCategory(rune) is UnicodeCategory.DecimalDigitNumber or UnicodeCategory.ConnectorPunctuation
            or UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark
        || rune.Value is 0xB7 or 0x387 or (>= 0x1369 and <= 0x1371) or 0x19DA or 0x200C or 0x200D or 0x30FB or 0xFF65;
}

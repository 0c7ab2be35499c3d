using Floorwalker.Analysis.Syntax.Generated;

namespace Floorwalker.Analysis.Syntax.Tokens;

/// <summary>Reads a number. A letter that it cannot use starts the next token, as in <c>1if x else 2</c>.</summary>
internal static class NumberScanner
{
    private const string Decimal = "0123456789";

    public static Token Read(Cursor cursor)
    {
        var digits = cursor.Current != '0' ? null : cursor.Peek(1) switch
        {
            'x' or 'X' => "0123456789abcdefABCDEF",
            'o' or 'O' => "01234567",
            'b' or 'B' => "01",
            _ => null,
        };
        var type = digits is null ? ReadDecimal(cursor) : ReadPrefixed(cursor, digits);
        return cursor.Finish(type, Lexicon.WordFor(cursor.TokenText, type).Text);
    }

    private static int ReadPrefixed(Cursor cursor, string digits)
    {
        cursor.Advance(2);
        SkipDigits(cursor, digits);
        return cursor.TokenText.Length > 2 ? PythonGrammar.INTEGER : throw cursor.Error("a number lacks its digits");
    }

    private static int ReadDecimal(Cursor cursor)
    {
        var type = PythonGrammar.INTEGER;
        SkipDigits(cursor, Decimal);
        if (cursor.Current == '.')
        {
            type = PythonGrammar.FLOAT;
            cursor.Advance();
            if (cursor.Current != '_')
            {
                SkipDigits(cursor, Decimal);
            }
        }

        var exponent = cursor.Peek(1) is '+' or '-' ? 2 : 1;
        if (cursor.Current is 'e' or 'E' && char.IsAsciiDigit(cursor.Peek(exponent)))
        {
            type = PythonGrammar.FLOAT;
            cursor.Advance(exponent);
            SkipDigits(cursor, Decimal);
        }

        if (cursor.Current is 'j' or 'J')
        {
            cursor.Advance();
            return PythonGrammar.IMAGINARY;
        }

        var hasLeadingZero = cursor.TokenText[0] == '0' && !cursor.TokenText.Trim("0_").IsEmpty;
        if (type == PythonGrammar.INTEGER && hasLeadingZero)
        {
            throw Refusal.Syntax(cursor.TokenSpan, "an integer starts with a zero");
        }

        return type;
    }

    private static void SkipDigits(Cursor cursor, string digits)
    {
        while (digits.Contains(cursor.Current) || (cursor.Current == '_' && digits.Contains(cursor.Peek(1))))
        {
            cursor.Advance();
        }
    }
}

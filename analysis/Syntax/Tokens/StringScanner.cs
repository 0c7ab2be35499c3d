using System.Text;
using Floorwalker.Analysis.Syntax.Generated;

namespace Floorwalker.Analysis.Syntax.Tokens;

/// <summary>Reads the text of strings.</summary>
internal static class StringScanner
{
    private const string Unterminated = "a string is never closed";

    /// <summary>The rest of a string without fields, from after its opening quote.</summary>
    public static Token ReadPlain(Cursor cursor, Quoting quoting)
    {
        var rest = cursor.Rest;
        var quote = quoting.Quote[0];
        var length = 0;
        while (!rest[length..].StartsWith(quoting.Quote))
        {
            var next = rest[length..].IndexOfAny(quote, '\\', quoting.IsTriple ? quote : '\n');
            if (next < 0 || rest[length + next] == '\n')
            {
                throw Refusal.Syntax(cursor.TokenSpan, Unterminated);
            }

            // Step up to the next special character, or else over it and whatever it escapes.
            var over = rest[length] == '\\' ? 2 : 1;
            length = Math.Min(rest.Length, length + (next > 0 ? next : over));
        }

        cursor.AdvanceOver(length + quoting.Quote.Length);
        var source = rest[..length];
        if (quoting.Type == PythonGrammar.BYTES && !Ascii.IsValid(source))
        {
            throw Refusal.Syntax(cursor.TokenSpan, "bytes can only hold ASCII characters");
        }

        return cursor.Finish(quoting.Type, Escapes.Decode(source, quoting, cursor.TokenSpan));
    }

    /// <summary>The text of an f-string or of a format, up to a field or its end; null when there is none.</summary>
    public static Token? ReadText(Cursor cursor, Enclosure open)
    {
        var quoting = open.Quoting;
        var isFormat = open.IsField;
        while (!cursor.Rest.StartsWith(quoting.Quote))
        {
            var current = cursor.Current;
            if (current is '{' or '}' && (isFormat || cursor.Peek(1) != current))
            {
                break;
            }

            if (current == Cursor.End || (current == '\n' && !quoting.IsTriple && !isFormat))
            {
                throw Refusal.Syntax(open.Opener.Span, Unterminated);
            }

            cursor.AdvanceOver(current switch
            {
                '{' or '}' => 2,
                '\\' => EscapeLength(cursor.Rest, quoting),
                _ => 1,
            });
        }

        return cursor.TokenText.IsEmpty
            ? null
            : cursor.Finish(PythonGrammar.TEXT, Escapes.Decode(cursor.TokenText, quoting, cursor.TokenSpan));
    }

    /// <summary>A backslash does not escape a brace, but the braces of <c>\N{DASH}</c> make no field.</summary>
    private static int EscapeLength(ReadOnlySpan<char> text, Quoting quoting) => text switch
    {
        [_] or [_, '{' or '}', ..] => 1,
        [_, 'N', '{', ..] when !quoting.IsRaw => Math.Max(2, Escapes.NamedLength(text)),
        _ => 2,
    };
}

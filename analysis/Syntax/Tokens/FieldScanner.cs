using static Floorwalker.Analysis.Syntax.Generated.PythonGrammar;

namespace Floorwalker.Analysis.Syntax.Tokens;

/// <summary>Reads what is not ordinary code in an f-string or a t-string, and dates what needs 3.12 there.</summary>
internal sealed class FieldScanner(Cursor cursor, SyntaxDates dates)
{
    /// <summary>Where text is next: that text, or the brace or the quote that ends it.</summary>
    public Token InText(ref Enclosure? open)
    {
        var current = open!;
        cursor.StartToken();
        if (StringScanner.ReadText(cursor, current) is { } text)
        {
            return text;
        }

        if (cursor.Current == '{')
        {
            cursor.Advance();
            open = new Enclosure(cursor.Finish(FIELD_OPEN, "{"), current)
            {
                Quoting = current.Quoting,
                Offset = cursor.Offset,
            };
            if (current is { IsField: true, Outer.IsField: true })
            {
                dates.Add(Construct.DeepFormat, cursor.TokenSpan);
            }

            return open.Opener;
        }

        if (current.IsField != (cursor.Current == '}'))
        {
            throw cursor.Error(current.IsField ? "expected '}'" : "a single '}' in an f-string");
        }

        cursor.Advance(current.IsField ? 1 : current.Quoting.Quote.Length);
        open = current.Outer;
        return cursor.Finish(current.IsField ? FIELD_CLOSE : STRING_END);
    }

    /// <summary>In a field's code and outside its brackets: the token that ends that code, if one is next.</summary>
    public Token? InCode(ref Enclosure? open)
    {
        var field = open!;
        switch (cursor.Current)
        {
            case '!' when cursor.Peek(1) is 'r' or 's' or 'a':
                cursor.Advance(2);
                if (char.IsWhiteSpace(cursor.Current))
                {
                    dates.Add(Construct.SpaceAfterConversion, cursor.TokenSpan);
                }

                return cursor.Finish(CONVERSION);
            case ':':
                field.IsInText = true;
                return EndCode(field, FORMAT);
            case '}':
                open = field.Outer;
                return EndCode(field, FIELD_CLOSE);
            default:
                return null;
        }
    }

    public void DateComment(Enclosure? open, Span comment)
    {
        for (; open is not null; open = open.Outer)
        {
            if (open.IsField)
            {
                dates.Add(Construct.CommentInField, comment);
                return;
            }
        }
    }

    /// <summary>Before 3.12 an f-string was read as a plain string first, and its fields afterwards.</summary>
    private static Construct? NewConstructIn(ReadOnlySpan<char> code, Quoting quoting)
    {
        if (code.Contains('\\'))
        {
            return Construct.BackslashInField;
        }

        if (code.IndexOf(quoting.Quote) >= 0)
        {
            return Construct.QuoteInField;
        }

        return !quoting.IsTriple && code.Contains('\n') ? Construct.LineBreakInField : null;
    }

    private Token EndCode(Enclosure field, int type)
    {
        var code = cursor.Text.AsSpan(field.Offset, cursor.Offset - field.Offset);
        var construct = NewConstructIn(code, field.Quoting);
        cursor.Advance();
        var token = cursor.Finish(type);
        if (construct is not null)
        {
            dates.Add(construct, field.Opener.To(token));
        }

        return token;
    }
}

using System.Collections.Immutable;
using Antlr4.Runtime;
using Floorwalker.Analysis.Sources;
using static Floorwalker.Analysis.Syntax.Generated.PythonGrammar;

namespace Floorwalker.Analysis.Syntax.Tokens;

/// <summary>Cuts the source into tokens, one at a time, and sets its comments aside.</summary>
internal sealed class Tokenizer(Cursor cursor, MemoryMeter meter)
{
    private readonly Indentation _indentation = new();
    private Series<Comment> _comments;
    private Enclosure? _open;
    private bool _lineHasCode;

    /// <summary>The indents to emit, or if negative the dedents.</summary>
    private int _shift;

    /// <summary>Reads the source as though it stood between brackets.</summary>
    public bool JoinsLines { get; init; }

    public SyntaxDates Dates { get; } = new(meter);

    public ImmutableArray<Comment> Comments => _comments.Build();

    private FieldScanner Fields => field ??= new(cursor, Dates);

    public Token Next()
    {
        var token = Read();
        meter.Add(TokenCost.Of(token.Type));
        return token;
    }

    private Token Read()
    {
        if (_open is { IsInText: true })
        {
            return Fields.InText(ref _open);
        }

        while (true)
        {
            if (!_lineHasCode && _shift == 0 && !JoinsLines)
            {
                _shift = _indentation.Read(cursor);
                _lineHasCode = cursor.Current is not ('#' or '\n' or Cursor.End);
            }

            SkipBlanks();
            cursor.StartToken();
            if (_shift != 0)
            {
                var type = _shift > 0 ? INDENT : DEDENT;
                _shift -= Math.Sign(_shift);
                return cursor.Finish(type);
            }

            switch (cursor.Current)
            {
                case '\n' when _open is not null || !_lineHasCode || JoinsLines:
                    cursor.AdvanceLine();
                    continue;
                case '\n':
                    var newline = EndLine();
                    cursor.AdvanceLine();
                    return newline;
                case Cursor.End when _open is not null:
                    throw Refusal.Syntax(_open.Opener.Span, $"'{_open.Opener.Text}' is never closed");
                case Cursor.End when _lineHasCode:
                    return EndLine();
                case Cursor.End:
                    var closedBlock = _indentation.Close();
                    return cursor.Finish(closedBlock ? DEDENT : TokenConstants.EOF);
                default:
                    _lineHasCode = true;
                    return ReadCode();
            }
        }
    }

    private Token EndLine()
    {
        _lineHasCode = false;
        return cursor.Finish(NEWLINE);
    }

    private void SkipBlanks()
    {
        while (true)
        {
            switch (cursor.Current)
            {
                case ' ' or '\t' or '\f':
                    cursor.Advance();
                    break;
                case '\\' when cursor.Peek(1) == '\n':
                    cursor.AdvanceOver(2);
                    break;
                case '#':
                    cursor.StartToken();
                    cursor.Advance(cursor.Rest.IndexOf('\n') is >= 0 and var length ? length : cursor.Rest.Length);
                    meter.Add(TokenCost.Comment);
                    _comments.Add(new Comment(cursor.TokenText.ToString(), cursor.TokenSpan));
                    Fields.DateComment(_open, cursor.TokenSpan);
                    return;
                default:
                    return;
            }
        }
    }

    private Token ReadCode()
    {
        switch (cursor.Current)
        {
            case (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or '_' or > '\x7F':
                var word = NameScanner.Read(cursor);
                var prefixedString = cursor.Current is '"' or '\'' ? ReadString(word.Text) : null;
                return prefixedString ?? cursor.Finish(word.Type, word.Text);
            case >= '0' and <= '9':
            case '.' when char.IsAsciiDigit(cursor.Peek(1)):
                return NumberScanner.Read(cursor);
            case '"' or '\'':
                return ReadString("")!;
            default:
                var endOfField = _open is { IsField: true } ? Fields.InCode(ref _open) : null;
                return endOfField ?? ReadOperator();
        }
    }

    private Token? ReadString(string prefix)
    {
        if (Quoting.Of(prefix, cursor.Rest) is not { } quoting)
        {
            return null;
        }

        cursor.Advance(quoting.Quote.Length);
        if (!quoting.HasFields)
        {
            return StringScanner.ReadPlain(cursor, quoting);
        }

        _open = new Enclosure(cursor.Finish(quoting.Type), _open) { Quoting = quoting, IsInText = true };
        return _open.Opener;
    }

    private Token ReadOperator()
    {
        if (Lexicon.OperatorAt(cursor.Rest) is not { } word)
        {
            var stray = cursor.Current;
            var problem = char.IsControl(stray) ? $"invalid character U+{(int)stray:X4}" : $"unexpected '{stray}'";
            throw cursor.Error(problem);
        }

        cursor.Advance(word.Text.Length);
        var token = cursor.Finish(word.Type, word.Text);

        // The grammar sees to it that brackets pair up.
        if (word.Type is OPEN_PAREN or OPEN_BRACKET or OPEN_BRACE)
        {
            _open = new Enclosure(token, _open);
        }
        else if (word.Type is CLOSE_PAREN or CLOSE_BRACKET or CLOSE_BRACE && _open is { IsField: false })
        {
            _open = _open.Outer;
        }

        return token;
    }
}

using System.Buffers;
using System.Text;

namespace Floorwalker.Analysis.Releases;

internal enum LexemeKind { Word, Text, Sign }

/// <summary>A name or a number, the inside of a string, or one punctuation mark.</summary>
/// <param name="Depth">The brackets around it. A bracket stands outside itself.</param>
internal readonly record struct Lexeme(LexemeKind Kind, int Start, int Length, int Depth);

/// <summary>
/// Splits Python source into statements, and those into lexemes. It is far rougher and quicker than the tokenizer: it
/// decodes nothing and refuses nothing, which suits a search for names through a whole library.
/// </summary>
internal sealed class OutlineLexer(byte[] source)
{
    /// <summary>The rest of a longer statement is data, and is skipped.</summary>
    private const int MostLexemes = 20_000;

    private static readonly SearchValues<byte> StringStops = SearchValues.Create("\\\"'\n"u8);

    /// <summary>Letters, digits, the underscore, and each byte of any character outside ASCII.</summary>
    private static readonly SearchValues<byte> WordParts =
        SearchValues.Create([.. Enumerable.Range(0, 256).Select(code => (byte)code).Where(IsWordPart)]);

    private static readonly SearchValues<byte> Blanks = SearchValues.Create(" \t"u8);

    private int _position = source.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
    private int _depth;

    /// <summary>The width of the white space before the current line.</summary>
    public int Indent { get; private set; }

    public List<Lexeme> Lexemes { get; } = [];

    private ReadOnlySpan<byte> Rest => source.AsSpan(_position);

    /// <summary>Moves to the next line that holds code. False at the end of the source.</summary>
    public bool MoveNext()
    {
        Lexemes.Clear();
        while (Lexemes.Count == 0 && _position < source.Length)
        {
            var lineStart = _position;
            SkipTo(Rest.IndexOfAnyExcept(Blanks));
            Indent = _position - lineStart;
            ReadLine();
        }

        return Lexemes.Count > 0;
    }

    public string TextOf(int index) => Encoding.UTF8.GetString(BytesOf(index));

    public bool IsWord(int index) => Has(index, LexemeKind.Word);

    public bool IsWord(int index, ReadOnlySpan<byte> word) => IsWord(index) && BytesOf(index).SequenceEqual(word);

    public bool IsSign(int index, char sign) => Has(index, LexemeKind.Sign) && source[Lexemes[index].Start] == sign;

    /// <summary>Whether a lexeme is a string that could be a name, as <c>"to_dict"</c> is.</summary>
    public bool IsQuotedName(int index) =>
        Has(index, LexemeKind.Text) && Lexemes[index].Length > 0 && !BytesOf(index).ContainsAnyExcept(WordParts);

    private bool Has(int index, LexemeKind kind) => index >= 0 && index < Lexemes.Count && Lexemes[index].Kind == kind;

    private ReadOnlySpan<byte> BytesOf(int index) => source.AsSpan(Lexemes[index].Start, Lexemes[index].Length);

    private static bool IsWordPart(byte next) =>
        char.IsAsciiLetterOrDigit((char)next) || next == '_' || !Ascii.IsValid(next);

    private void ReadLine()
    {
        while (_position < source.Length)
        {
            var next = source[_position];
            if (next == '\n' && _depth == 0)
            {
                _position++;
                return;
            }

            ReadLexeme(next);
        }
    }

    private void ReadLexeme(byte first)
    {
        var start = _position;
        switch ((char)first)
        {
            case ' ' or '\t' or '\r' or '\n' or '\f':
                _position++;
                break;
            case '#':
                SkipTo(Rest.IndexOf((byte)'\n'));
                break;
            case '\\':
                SkipEscape();
                break;
            case '"' or '\'':
                ReadString(first);
                break;
            case var _ when IsWordPart(first):
                SkipTo(Rest.IndexOfAnyExcept(WordParts));
                Add(LexemeKind.Word, start, _position);
                break;
            default:
                ReadSign((char)first);
                break;
        }
    }

    private void ReadSign(char sign)
    {
        if (sign is ')' or ']' or '}')
        {
            _depth = Math.Max(0, _depth - 1);
        }

        Add(LexemeKind.Sign, _position, _position + 1);
        _position++;
        if (sign is '(' or '[' or '{')
        {
            _depth++;
        }
    }

    private void ReadString(byte quote)
    {
        ReadOnlySpan<byte> triple = [quote, quote, quote];
        var isTriple = Rest.StartsWith(triple);
        var closer = isTriple ? triple : triple[..1];
        _position += closer.Length;
        var start = _position;
        while (Rest.IndexOfAny(StringStops) is >= 0 and var offset)
        {
            _position += offset;
            if (Rest.StartsWith(closer))
            {
                Add(LexemeKind.Text, start, _position);
                _position += closer.Length;
                return;
            }

            if (source[_position] == '\n' && !isTriple)
            {
                return;
            }

            if (source[_position] == '\\')
            {
                SkipEscape();
            }
            else
            {
                _position++;
            }
        }

        _position = source.Length;
    }

    /// <summary>Skips a backslash and the character or the line end after it.</summary>
    private void SkipEscape()
    {
        var escaped = source.AsSpan(_position + 1).StartsWith("\r\n"u8) ? 2 : 1;
        _position = Math.Min(source.Length, _position + 1 + escaped);
    }

    /// <param name="offset">What a search of the rest gave: -1 for the end of the source.</param>
    private void SkipTo(int offset) => _position = offset < 0 ? source.Length : _position + offset;

    private void Add(LexemeKind kind, int start, int end)
    {
        if (Lexemes.Count < MostLexemes)
        {
            Lexemes.Add(new Lexeme(kind, start, end - start, _depth));
        }
    }
}

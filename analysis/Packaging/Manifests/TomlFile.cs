using Floorwalker.Analysis.Sources;
using Tomlyn;
using Tomlyn.Parsing;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Builds values that know their lines from Tomlyn's pull parser.</summary>
internal sealed class TomlFile
{
    private readonly string _text;
    private readonly int _firstLine;
    private readonly TomlValue _root;
    private readonly Stack<TomlValue> _open = new();
    private string _key = "";
    private int _keyLine;
    private int _line;

    private TomlFile(string text, int firstLine)
    {
        _text = string.Join('\n', ManifestText.Lines(text));
        _firstLine = firstLine;
        _keyLine = firstLine;
        _line = firstLine;
        _root = new TomlValue(firstLine) { Table = [] };
    }

    /// <summary>A table or an array under a key starts on that key's line.</summary>
    private int StartLine => _open.Peek().Table is null ? _line : _keyLine;

    /// <param name="firstLine">The line of its file on which the text starts.</param>
    /// <exception cref="UnreadableException">The text is not TOML.</exception>
    public static TomlValue Parse(string text, int firstLine = 1) => new TomlFile(text, firstLine).Read();

    /// <summary>A long requirement is often wrapped in triple quotes, and starts on the line after them.</summary>
    private static int LinesBeforeContent(ReadOnlySpan<char> literal)
    {
        const int Quotes = 3;
        if (!literal.StartsWith("\"\"\"") && !literal.StartsWith("'''"))
        {
            return 0;
        }

        var inside = literal[Quotes..];
        var blankLength = inside.Length - inside.TrimStart("\\ \t\n").Length;
        return inside[..blankLength].Count('\n');
    }

    /// <summary>The parser opens a table or an array of tables again for each header that adds to it.</summary>
    private static TomlValue AddTo(TomlValue parent, string key, TomlValue value)
    {
        parent.Array?.Add(value);
        if (parent.Table?.GetValueOrDefault(key) is not { } existing)
        {
            parent.Table?.Add(key, value);
            return value;
        }

        return (existing, value) switch
        {
            ({ Table: not null } table, { Table: not null }) => table,
            ({ Array: [.., { Table: not null }] } array, { Array: not null }) => array,
            ({ Array: [.., { Table: not null } last] }, { Table: not null }) => last,
            _ => throw Invalid(value.Line, $"the key '{key}' is set twice"),
        };
    }

    private static UnreadableException Invalid(int line, string detail, Exception? cause = null) =>
        new($"invalid TOML at line {line}: {detail.TrimEnd('.', ' ', '\n')}", cause);

    private TomlValue Read()
    {
        try
        {
            var parser = TomlParser.Create(_text);
            while (parser.MoveNext())
            {
                ReadEvent(parser);
            }
        }
        catch (TomlException error)
        {
            var detail = error.Diagnostics.Count > 0 ? error.Diagnostics[0].Message : error.Message;
            var line = error.Line is { } inText ? inText + _firstLine - 1 : _line;
            throw Invalid(line, detail, error);
        }

        return _root;
    }

    private void ReadEvent(TomlParser parser)
    {
        if (parser.Current.Span is { } span)
        {
            _line = span.Start.Line + _firstLine;
        }

        switch (parser.Current.Kind)
        {
            case TomlParseEventKind.StartDocument or TomlParseEventKind.EndDocument:
                break;
            case TomlParseEventKind.PropertyName:
                _key = parser.GetPropertyName();
                _keyLine = _line;
                break;
            case TomlParseEventKind.StartTable:
                _open.Push(_open.Count == 0 ? _root : Add(new(StartLine) { Table = [] }));
                break;
            case TomlParseEventKind.StartArray:
                _open.Push(Add(new(StartLine) { Array = [] }));
                break;
            case TomlParseEventKind.EndTable or TomlParseEventKind.EndArray:
                _open.Pop();
                break;
            case TomlParseEventKind.String when parser.Current.Span is { Start: var start }:
                var line = _line + LinesBeforeContent(_text.AsSpan(start.Offset));
                Add(new(line, start.Column + 1) { Text = parser.GetString() });
                break;
            case TomlParseEventKind.Boolean:
                Add(new(_line) { Boolean = parser.Current.GetBoolean() });
                break;
            default:
                Add(new(_line));
                break;
        }
    }

    private TomlValue Add(TomlValue value) => AddTo(_open.Peek(), _key, value);
}

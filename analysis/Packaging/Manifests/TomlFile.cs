using Floorwalker.Analysis.Sources;
using Tomlyn;
using Tomlyn.Parsing;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Builds values that know their lines from Tomlyn's pull parser.</summary>
internal static class TomlFile
{
    /// <param name="firstLine">The line of its file on which the text starts.</param>
    /// <exception cref="UnreadableException">The text is not TOML.</exception>
    public static TomlValue Parse(string text, int firstLine = 1)
    {
        text = string.Join('\n', ManifestText.Lines(text));
        var root = new TomlValue(firstLine) { Table = [] };
        var open = new Stack<TomlValue>();
        var (key, keyLine, line) = ("", firstLine, firstLine);
        try
        {
            var parser = TomlParser.Create(text);
            while (parser.MoveNext())
            {
                line = parser.Current.Span is { } span ? span.Start.Line + firstLine : line;
                var start = open.Count > 0 && open.Peek().Table is not null ? keyLine : line;
                switch (parser.Current.Kind)
                {
                    case TomlParseEventKind.StartDocument or TomlParseEventKind.EndDocument:
                        break;
                    case TomlParseEventKind.PropertyName:
                        (key, keyLine) = (parser.GetPropertyName(), line);
                        break;
                    case TomlParseEventKind.StartTable:
                        open.Push(open.Count == 0 ? root : Add(open.Peek(), key, new(start) { Table = [] }));
                        break;
                    case TomlParseEventKind.StartArray:
                        open.Push(Add(open.Peek(), key, new(start) { Array = [] }));
                        break;
                    case TomlParseEventKind.EndTable or TomlParseEventKind.EndArray:
                        open.Pop();
                        break;
                    case TomlParseEventKind.String when parser.Current.Span is { Start: var at }:
                        var skipped = LinesBeforeContent(text.AsSpan(at.Offset));
                        Add(open.Peek(), key, new(line + skipped, at.Column + 1) { Text = parser.GetString() });
                        break;
                    case TomlParseEventKind.Boolean:
                        Add(open.Peek(), key, new(line) { Boolean = parser.Current.GetBoolean() });
                        break;
                    default:
                        Add(open.Peek(), key, new(line));
                        break;
                }
            }
        }
        catch (TomlException error)
        {
            var detail = error.Diagnostics.Count > 0 ? error.Diagnostics[0].Message : error.Message;
            throw Invalid(error.Line + firstLine - 1 ?? line, detail, error);
        }

        return root;
    }

    /// <summary>A long requirement is often wrapped in triple quotes, and starts on the line after them.</summary>
    private static int LinesBeforeContent(ReadOnlySpan<char> literal) =>
        literal is ['"', '"', '"', ..] or ['\'', '\'', '\'', ..]
            ? literal[3..^literal[3..].TrimStart("\\ \t\n").Length].Count('\n')
            : 0;

    /// <summary>The parser opens a table or an array of tables again for each header that adds to it.</summary>
    private static TomlValue Add(TomlValue parent, string key, TomlValue value)
    {
        parent.Array?.Add(value);
        if (parent.Table is null || parent.Table.TryAdd(key, value))
        {
            return value;
        }

        return (parent.Table[key], value) switch
        {
            ({ Table: not null } table, { Table: not null }) => table,
            ({ Array: [.., { Table: not null }] } array, { Array: not null }) => array,
            ({ Array: [.., { Table: not null } last] }, { Table: not null }) => last,
            _ => throw Invalid(value.Line, $"the key '{key}' is set twice"),
        };
    }

    private static UnreadableException Invalid(int line, string detail, Exception? cause = null) =>
        new($"invalid TOML at line {line}: {detail.TrimEnd('.', ' ', '\n')}", cause);
}

using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Syntax.Notebooks;

/// <summary>One line of a cell.</summary>
/// <param name="FileLine">The line of the notebook's file on which it is stored.</param>
internal readonly record struct CellLine(string Text, int FileLine);

/// <param name="Number">From 1, counting Markdown cells too.</param>
internal sealed record CodeCell(int Number, List<CellLine> Lines);

/// <summary>Reads the Python cells of a Jupyter notebook, in version 3 or 4 of its format.</summary>
internal ref partial struct NotebookJson
{
    private static readonly JsonReaderOptions Options = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,

        // A cell's output may be any JSON, such as a plot's.
        MaxDepth = 1_000,
    };

    private readonly ReadOnlySpan<byte> _bytes;
    private readonly List<CodeCell> _cells = [];
    private Utf8JsonReader _json;
    private bool _hasCells;
    private int _cellCount;
    private int _line = 1;
    private int _countedBytes;

    private NotebookJson(byte[] utf8)
    {
        _bytes = utf8;
        _json = new(utf8, Options);
    }

    /// <summary>None when the notebook's kernel is not Python, or the file is empty.</summary>
    /// <exception cref="UnreadableException">It is not a notebook.</exception>
    public static List<CodeCell> Read(byte[] file)
    {
        var text = TextDecoding.Decode(file).Text.Replace("\r\n", "\n").Replace('\r', '\n');
        if (string.IsNullOrWhiteSpace(text))
        {
            return [];
        }

        if (text.StartsWith("version https://git-lfs", StringComparison.Ordinal))
        {
            throw new UnreadableException("it is a Git LFS pointer, and not the notebook itself");
        }

        try
        {
            return new NotebookJson(Encoding.UTF8.GetBytes(WithFiniteNumbers(text))).ReadNotebook();
        }
        catch (JsonException error)
        {
            var isConflicted = text.Contains("\n<<<<<<< ", StringComparison.Ordinal);
            var fault = isConflicted ? "an unresolved merge conflict" : "invalid JSON";
            throw new UnreadableException($"the notebook has {fault} at line {error.LineNumber + 1}", error);
        }
    }

    /// <summary>Python writes <c>NaN</c> and <c>Infinity</c> into a plot's data, though JSON has neither.</summary>
    private static string WithFiniteNumbers(string json)
    {
        if (!json.Contains("NaN", StringComparison.Ordinal) && !json.Contains("Infinity", StringComparison.Ordinal))
        {
            return json;
        }

        return StringOrNonFinite().Replace(json, match => match.ValueSpan[0] == '"' ? match.Value : "0");
    }

    [GeneratedRegex("""(?>"(?>[^"\\]+|\\.)*)"?|NaN|Infinity""")]
    private static partial Regex StringOrNonFinite();

    private static bool IsPython(string? language) =>
        string.IsNullOrEmpty(language) || language.Contains("python", StringComparison.OrdinalIgnoreCase);

    /// <summary>The string that some nested keys lead to; null when there is none.</summary>
    private static string? TextAt(JsonElement element, params string[] keys)
    {
        foreach (var key in keys)
        {
            if (element.ValueKind != JsonValueKind.Object || !element.TryGetProperty(key, out var inner))
            {
                return null;
            }

            element = inner;
        }

        return element.ValueKind == JsonValueKind.String ? element.GetRawText().Trim('"') : null;
    }

    private List<CodeCell> ReadNotebook()
    {
        _json.Read();
        var language = _json.TokenType == JsonTokenType.StartObject ? ReadCellHolder() : null;

        // Whatever follows the notebook's end is an error.
        _json.Read();
        if (!_hasCells)
        {
            throw new UnreadableException("it is not a notebook, since it has no list of cells");
        }

        return IsPython(language) ? _cells : [];
    }

    /// <summary>Reads the notebook, or one worksheet of version 3.</summary>
    /// <returns>The language that its metadata names.</returns>
    private string? ReadCellHolder()
    {
        string? language = null;
        while (NextProperty() is { } name)
        {
            switch (name, _json.TokenType)
            {
                case ("cells", JsonTokenType.StartArray):
                    ReadCells();
                    break;
                case ("worksheets", JsonTokenType.StartArray):
                    while (NextItem(JsonTokenType.StartObject))
                    {
                        ReadCellHolder();
                    }

                    break;
                case ("metadata", _):
                    var metadata = JsonElement.ParseValue(ref _json);
                    language = TextAt(metadata, "kernelspec", "language") ?? TextAt(metadata, "language_info", "name");
                    break;
                default:
                    _json.Skip();
                    break;
            }
        }

        return language;
    }

    private void ReadCells()
    {
        _hasCells = true;
        while (NextItem(JsonTokenType.StartObject))
        {
            _cellCount++;
            ReadCell();
        }
    }

    private void ReadCell()
    {
        string? type = null;
        string? language = null;
        List<CellLine> lines = [];
        while (NextProperty() is { } name)
        {
            switch (name, _json.TokenType)
            {
                case ("cell_type", JsonTokenType.String):
                    type = CurrentText();
                    break;
                case ("source" or "input", JsonTokenType.String or JsonTokenType.StartArray):
                    lines = ReadSource();
                    break;
                case ("metadata", _):
                    language = TextAt(JsonElement.ParseValue(ref _json), "vscode", "languageId");
                    break;
                default:
                    _json.Skip();
                    break;
            }
        }

        if (type == "code" && IsPython(language))
        {
            _cells.Add(new(_cellCount, lines));
        }
    }

    /// <summary>A source is one string, or a list of them that are joined as they are.</summary>
    private List<CellLine> ReadSource()
    {
        var source = new CellSource();
        if (_json.TokenType == JsonTokenType.String)
        {
            source.Append(CurrentText(), CurrentLine());
            return source.Finish();
        }

        while (NextItem(JsonTokenType.String))
        {
            source.Append(CurrentText(), CurrentLine());
        }

        return source.Finish();
    }

    /// <summary>Moves to the value of an object's next property, and gives its name; null at the end.</summary>
    private string? NextProperty()
    {
        _json.Read();
        if (_json.TokenType != JsonTokenType.PropertyName)
        {
            return null;
        }

        var name = CurrentText();
        _json.Read();
        return name;
    }

    /// <summary>Moves to a list's next item; false at the end.</summary>
    private bool NextItem(JsonTokenType expected)
    {
        _json.Read();
        if (_json.TokenType != expected && _json.TokenType != JsonTokenType.EndArray)
        {
            throw new UnreadableException($"the notebook has a value of the wrong kind at line {CurrentLine()}");
        }

        return _json.TokenType == expected;
    }

    private string CurrentText()
    {
        try
        {
            return _json.GetString()!;
        }
        catch (InvalidOperationException error)
        {
            throw new UnreadableException($"the notebook has half of a surrogate pair at line {CurrentLine()}", error);
        }
    }

    private int CurrentLine()
    {
        var start = (int)_json.TokenStartIndex;
        _line += _bytes[_countedBytes..start].Count((byte)'\n');
        _countedBytes = start;
        return _line;
    }
}

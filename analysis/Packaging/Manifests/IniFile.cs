using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>One line of an option's value, without its comment.</summary>
internal sealed record IniLine(string Text, ManifestPosition Place);

/// <summary>The INI dialect of Python's <c>configparser</c>, in which a value goes on over indented lines.</summary>
internal sealed class IniFile
{
    private readonly Dictionary<string, Dictionary<string, List<IniLine>>> _sections = [];
    private readonly string _path;
    private Dictionary<string, List<IniLine>>? _section;
    private List<IniLine>? _value;
    private int _optionIndent;

    /// <exception cref="UnreadableException">A line is neither a section, an option nor part of a value.</exception>
    public IniFile(string path, string text)
    {
        _path = path;
        foreach (var (index, line) in ManifestText.Lines(text).Index())
        {
            ReadLine(line, number: index + 1);
        }
    }

    public IReadOnlyDictionary<string, List<IniLine>> this[string section] =>
        _sections.GetValueOrDefault(section) ?? [];

    /// <summary>An option's lines, however its name is cased or hyphenated; null when it is not set.</summary>
    public List<IniLine>? this[string section, string option]
    {
        get
        {
            var key = PackageName.Normalize(option);
            return this[section].FirstOrDefault(entry => PackageName.Normalize(entry.Key) == key).Value;
        }
    }

    private void ReadLine(string line, int number)
    {
        var content = line.Trim();
        if (content is "" or ['#' or ';', ..])
        {
            return;
        }

        var indent = line.Length - line.AsSpan().TrimStart().Length;
        if (_value is not null && indent > _optionIndent)
        {
            AddToValue(line, indent, number);
            return;
        }

        var close = content.IndexOf(']', StringComparison.Ordinal);
        if (content[0] == '[' && close > 1)
        {
            OpenSection(content[1..close].Trim());
            return;
        }

        var delimiter = content.AsSpan().IndexOfAny('=', ':');
        if (_section is null || delimiter < 0)
        {
            throw new UnreadableException($"line {number} is neither a section nor an option inside one");
        }

        _value = [];
        _section[content[..delimiter].Trim()] = _value;
        _optionIndent = indent;
        AddToValue(line, indent + delimiter + 1, number);
    }

    private void OpenSection(string name)
    {
        _sections.TryAdd(name, []);
        _section = _sections[name];
        _value = null;
    }

    private void AddToValue(string line, int start, int number)
    {
        var piece = ManifestText.WithoutComment(line[start..]).Trim();
        if (piece.Length > 0)
        {
            _value!.Add(new(piece, new(_path, number, start + 1)));
        }
    }
}

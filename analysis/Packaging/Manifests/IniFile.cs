using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>One line of an option's value, without its comment.</summary>
internal sealed record IniLine(string Text, ManifestPosition Place);

/// <summary>The INI dialect of Python's <c>configparser</c>, in which a value goes on over indented lines.</summary>
internal sealed class IniFile
{
    private readonly Dictionary<string, Dictionary<string, List<IniLine>>> _sections = [];

    /// <exception cref="UnreadableException">A line is neither a section, an option nor part of a value.</exception>
    public IniFile(string path, string text)
    {
        Dictionary<string, List<IniLine>>? section = null;
        List<IniLine>? value = null;
        var (number, optionIndent) = (0, 0);
        foreach (var line in ManifestText.Lines(text))
        {
            number++;
            var content = line.Trim();
            var start = line.Length - line.AsSpan().TrimStart().Length;
            if (content is "" or ['#' or ';', ..])
            {
                continue;
            }

            if (value is null || start <= optionIndent)
            {
                if (content is ['[', ..] && content.IndexOf(']', StringComparison.Ordinal) is > 1 and var close)
                {
                    _sections.TryAdd(content[1..close].Trim(), []);
                    (section, value) = (_sections[content[1..close].Trim()], null);
                    continue;
                }

                var delimiter = content.AsSpan().IndexOfAny('=', ':');
                if (section is null || delimiter < 0)
                {
                    throw new UnreadableException($"line {number} is neither a section nor an option inside one");
                }

                value = section[content[..delimiter].Trim()] = [];
                (optionIndent, start) = (start, start + delimiter + 1);
            }

            if (ManifestText.WithoutComment(line[start..]).Trim() is { Length: > 0 } piece)
            {
                value.Add(new(piece, new(path, number, start + 1)));
            }
        }
    }

    public IReadOnlyDictionary<string, List<IniLine>> this[string section] =>
        _sections.GetValueOrDefault(section) ?? [];

    /// <summary>An option's lines, however its name is cased or hyphenated; null when it is not set.</summary>
    public List<IniLine>? this[string section, string option] => this[section]
        .FirstOrDefault(entry => PackageName.Normalize(entry.Key) == PackageName.Normalize(option)).Value;
}

using System.Text;

namespace Floorwalker.Analysis.Releases;

/// <summary>The fields of a METADATA or PKG-INFO file that a check needs, as they are spelt.</summary>
internal sealed record CoreMetadata(string RequiresPython, IReadOnlyList<string> Requires)
{
    /// <summary>Old archives fold their whole description into one field, ahead of the requirements.</summary>
    private const int MostLines = 50_000;

    /// <summary>A section's name is copied into each of its requirements, and no real one comes near this.</summary>
    private const int LongestSection = 500;

    public static CoreMetadata None { get; } = new("", []);

    /// <inheritdoc cref="Release.ProjectUrls"/>
    public IReadOnlyList<string> ProjectUrls { get; init; } = [];

    public static CoreMetadata Parse(string text)
    {
        var fields = Fields(text);

        // Project-URL: Source, https://example.org/gears
        var labelled = Values("Project-URL:").Select(value => value.Split(',', 2)[^1].Trim());
        return new(Values("Requires-Python:").FirstOrDefault(""), [.. Values("Requires-Dist:")])
        {
            ProjectUrls = [.. Values("Home-page:").Concat(labelled)],
        };

        IEnumerable<string> Values(string name) => fields
            .Where(field => field.StartsWith(name, StringComparison.OrdinalIgnoreCase))
            .Select(field => field[name.Length..].Trim());
    }

    /// <summary>The lines of a file of metadata, up to a limit that no real one reaches.</summary>
    public static IEnumerable<string> Lines(string text)
    {
        using var reader = new StringReader(text.TrimStart('\uFEFF'));
        for (var count = 0; count < MostLines && reader.ReadLine() is { } line; count++)
        {
            yield return line;
        }
    }

    public static CoreMetadata Read(BinaryReader reader) =>
        new(reader.ReadString(), reader.ReadList(reader.ReadString))
        {
            ProjectUrls = reader.ReadList(reader.ReadString),
        };

    /// <summary>From an egg's <c>requires.txt</c>, whose sections are <c>[extra:marker]</c>.</summary>
    public CoreMetadata WithRequiresText(IEnumerable<string> lines)
    {
        var requires = new List<string>();
        var marker = "";
        foreach (var line in lines)
        {
            if (line.StartsWith('['))
            {
                marker = MarkerOf(line);
            }
            else if (marker.Length <= LongestSection)
            {
                requires.Add(line + marker);
            }
        }

        return this with { Requires = requires };
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(RequiresPython);
        writer.WriteList(Requires, writer.Write);
        writer.WriteList(ProjectUrls, writer.Write);
    }

    /// <summary>Each field on one line. The description after the first empty line may quote anything.</summary>
    private static List<string> Fields(string text)
    {
        var fields = new List<StringBuilder>();
        foreach (var line in Lines(text).TakeWhile(line => line.Length > 0))
        {
            var isContinuation = line[0] is ' ' or '\t';
            if (!isContinuation)
            {
                fields.Add(new StringBuilder());
            }

            fields.LastOrDefault()?.Append(line);
        }

        return fields.ConvertAll(field => field.ToString());
    }

    private static string MarkerOf(string section) => section.Trim('[', ']').Split(':', 2) switch
    {
        ["", var test] => $"; {test}",
        [var extra, var test] => $"; ({test}) and extra == '{extra}'",
        var extra => $"; extra == '{extra[0]}'",
    };
}

namespace Floorwalker.Analysis.Releases;

/// <summary>The fields of a METADATA or PKG-INFO file that a check needs, as they are spelt.</summary>
internal sealed record CoreMetadata(string RequiresPython, IReadOnlyList<string> Requires)
{
    public static CoreMetadata None { get; } = new("", []);

    /// <inheritdoc cref="Release.ProjectUrls"/>
    public IReadOnlyList<string> ProjectUrls { get; init; } = [];

    public static CoreMetadata Parse(string text)
    {
        var fields = new List<List<string>>();
        using var lines = new StringReader(text.TrimStart('\uFEFF'));

        // The description follows the first empty line, and may quote anything.
        while (lines.ReadLine() is { Length: > 0 } line)
        {
            if (line[0] is not (' ' or '\t'))
            {
                fields.Add([]);
            }

            fields.LastOrDefault()?.Add(line);
        }

        IEnumerable<string> Values(string name) => fields
            .Where(field => field[0].StartsWith(name, StringComparison.OrdinalIgnoreCase))
            .Select(field => string.Concat(field)[name.Length..].Trim());

        // Project-URL: Source, https://example.org/gears
        var labelled = Values("Project-URL:").Select(value => value.Split(',', 2)[^1].Trim());
        return new(Values("Requires-Python:").FirstOrDefault(""), [.. Values("Requires-Dist:")])
        {
            ProjectUrls = [.. Values("Home-page:").Concat(labelled)],
        };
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
            if (!line.StartsWith('['))
            {
                requires.Add(line + marker);
                continue;
            }

            marker = line.Trim('[', ']').Split(':', 2) switch
            {
                ["", var test] => $"; {test}",
                [var extra, var test] => $"; ({test}) and extra == '{extra}'",
                var extra => $"; extra == '{extra[0]}'",
            };
        }

        return this with { Requires = requires };
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(RequiresPython);
        writer.WriteList(Requires, writer.Write);
        writer.WriteList(ProjectUrls, writer.Write);
    }
}

namespace Floorwalker.Analysis.Packaging;

/// <summary>
/// Requirements as Poetry and Pipenv write them: <c>name = "specifier"</c>, or a table for each name.
/// </summary>
/// <param name="indexes">The array of tables that gives each index its <c>name</c> and <c>url</c>.</param>
internal sealed class KeyedRequirements(Declarations into, string path, TomlValue indexes, RequirementSource usual)
{
    public static RequirementSource IndexOf(TomlValue index) =>
        RequirementSource.OfIndex(index["url"].Text ?? index["name"].Text ?? "");

    /// <summary>Also reads an entry of <c>[tool.uv.sources]</c>, which has the same keys.</summary>
    public RequirementSource SourceOf(TomlValue entry)
    {
        if (entry.Array is { } choices)
        {
            var elsewhere = choices.Select(SourceOf).Where(source => source != RequirementSource.Index);
            return elsewhere.FirstOrDefault(RequirementSource.Index);
        }

        if (entry["git"].Exists)
        {
            return new(SourceKind.Git);
        }

        if (entry["workspace"].IsTrue)
        {
            return new(SourceKind.Workspace);
        }

        if (entry["path"].Text is { } folder)
        {
            return new(SourceKind.Path, folder);
        }

        if ((entry["url"].Text ?? entry["file"].Text) is { } address)
        {
            return RequirementSource.Direct(address);
        }

        var indexName = entry["source"].Text ?? entry["index"].Text;
        return indexName is null ? usual : IndexNamed(indexName);
    }

    public void AddAll(TomlValue table, RequirementTarget target)
    {
        foreach (var (name, value) in table.Entries.Where(entry => entry.Key != "python"))
        {
            foreach (var choice in value.Array ?? [value])
            {
                Add(name, choice, target);
            }
        }
    }

    public void Add(string name, TomlValue entry, RequirementTarget target)
    {
        var version = entry.Table is null ? entry : entry["version"];
        var place = new ManifestPosition(path, version.Exists ? version : entry) { IsWritten = version.Exists };
        var shown = version.Text is null ? name : $"{name} = \"{version.Text}\"";
        if (Parse(name, version, entry) is { } requirement)
        {
            into.Add(requirement, place.OriginOf(shown, version.Text ?? ""), target);
        }
        else
        {
            into.Skip(place, $"'{shown}' is not a requirement");
        }
    }

    /// <summary>The marker that one key of an entry stands for; null when it is none, or cannot be read.</summary>
    private static Marker? MarkerOf(string key, string? value)
    {
        switch (key)
        {
            case "markers":
                return MarkerParser.Parse(value ?? "");
            case "python":
                return SpecifierSet.TryParse(value, out var pythons) ? MarkerComparison.ForPython(pythons) : null;
            case "platform":
                return new MarkerComparison("sys_platform", "==", value ?? "", isReversed: false);
            default:
                // Pipenv takes any marker's variable as a key: `sys_platform = "== 'win32'"`.
                return MarkerParser.Parse($"{key} {value}");
        }
    }

    private Requirement? Parse(string name, TomlValue version, TomlValue entry)
    {
        var isText = version.Text is not null || !version.Exists;
        if (!isText || !PackageName.IsValid(name) || !SpecifierSet.TryParse(version.Text, out var specifier))
        {
            return null;
        }

        Marker? marker = null;
        foreach (var (key, value) in entry.Entries)
        {
            var condition = MarkerOf(key, value.Text);
            if (condition is null && key is "markers" or "python")
            {
                return null;
            }

            marker = Marker.Both(marker, condition);
        }

        return new Requirement(name, specifier)
        {
            Extras = [.. entry["extras"].Strings.Select(PackageName.Normalize)],
            Marker = marker,
            Source = SourceOf(entry),
        };
    }

    private RequirementSource IndexNamed(string name)
    {
        var index = indexes.Items.FirstOrDefault(
            listed => name.Equals(listed["name"].Text, StringComparison.OrdinalIgnoreCase));
        return index is null ? RequirementSource.OfIndex(name) : IndexOf(index);
    }
}

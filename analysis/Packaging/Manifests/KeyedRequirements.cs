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
    public RequirementSource SourceOf(TomlValue entry) => entry switch
    {
        { Array: { } choices } =>
            choices.Select(SourceOf)
                .FirstOrDefault(source => source != RequirementSource.Index, RequirementSource.Index),
        _ when entry["git"].Exists => new(SourceKind.Git),
        _ when entry["workspace"].IsTrue => new(SourceKind.Workspace),
        _ when entry["path"].Text is { } folder => new(SourceKind.Path, folder),
        _ when (entry["url"].Text ?? entry["file"].Text) is { } address => RequirementSource.Direct(address),
        _ when (entry["source"].Text ?? entry["index"].Text) is { } name =>
            indexes.Items.FirstOrDefault(index => name.Equals(index["name"].Text, StringComparison.OrdinalIgnoreCase))
                is { } index ? IndexOf(index) : RequirementSource.OfIndex(name),
        _ => usual,
    };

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
        if (version is { Exists: true, Text: null } || !PackageName.IsValid(name)
            || !SpecifierSet.TryParse(version.Text, out var specifier) || !TryReadMarker(entry, out var marker))
        {
            into.Skip(place, $"'{shown}' is not a requirement");
            return;
        }

        var requirement = new Requirement(name, specifier)
        {
            Extras = [.. entry["extras"].Strings.Select(PackageName.Normalize)],
            Marker = marker,
            Source = SourceOf(entry),
        };
        into.Add(requirement, place.OriginOf(shown, version.Text ?? ""), target);
    }

    private static bool TryReadMarker(TomlValue entry, out Marker? marker)
    {
        marker = null;
        foreach (var (key, value) in entry.Entries)
        {
            var (isCondition, condition) = key switch
            {
                "markers" => (true, MarkerParser.Parse(value.Text ?? "")),
                "python" => (true,
                    SpecifierSet.TryParse(value.Text, out var pythons) ? MarkerComparison.ForPython(pythons) : null),
                "platform" => (true, new MarkerComparison("sys_platform", "==", value.Text ?? "", isReversed: false)),

                // Pipenv takes any marker's variable as a key: `sys_platform = "== 'win32'"`.
                _ => (false, MarkerParser.Parse($"{key} {value.Text}")),
            };
            if (isCondition && condition is null)
            {
                return false;
            }

            marker = Marker.Both(marker, condition);
        }

        return true;
    }
}

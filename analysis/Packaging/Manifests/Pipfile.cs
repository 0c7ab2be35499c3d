namespace Floorwalker.Analysis.Packaging;

/// <summary>Reads Pipenv's manifest.</summary>
internal static class Pipfile
{
    public static void Read(Declarations into, string path, string text)
    {
        var root = TomlFile.Parse(text);
        var usual = root["source"].Items.Select(KeyedRequirements.IndexOf).FirstOrDefault(RequirementSource.Index);
        var entries = new KeyedRequirements(into, path, root["source"], usual);
        foreach (var (category, table) in root.Entries)
        {
            if (category is not ("source" or "requires" or "scripts" or "pipenv" or "pipfile"))
            {
                entries.AddAll(
                    table, category == "packages" ? new(RequirementKind.Listed) : RequirementTarget.Development(category));
            }
        }

        var key = root["requires"]["python_version"].Exists ? "python_version" : "python_full_version";
        if (root["requires"][key] is { Text: { } version } value)
        {
            // `3.9` stands for all of its patch releases, and `3` for any Python.
            var place = new ManifestPosition(path, value);
            into.SetPython(
                version == "3" ? "*" : version, place with { IsWritten = version != "3" }, $"{key} = \"{version}\"");
        }
    }
}

namespace Floorwalker.Analysis.Packaging;

/// <summary>Reads Pipenv's manifest.</summary>
internal static class Pipfile
{
    public static void Read(Declarations into, string path, string text)
    {
        into.DeclareProject(PythonKey.Pipfile);
        var root = TomlFile.Parse(text);
        var usual = root["source"].Items.Select(KeyedRequirements.IndexOf).FirstOrDefault(RequirementSource.Index);
        var entries = new KeyedRequirements(into, path, root["source"], usual);
        foreach (var (category, table) in root.Entries)
        {
            if (category is not ("source" or "requires" or "scripts" or "pipenv" or "pipfile"))
            {
                entries.AddAll(table, TargetOf(category));
            }
        }

        ReadPython(into, path, root["requires"]);
    }

    private static RequirementTarget TargetOf(string category) =>
        category == "packages" ? new(RequirementKind.Listed) : RequirementTarget.Development(category);

    private static void ReadPython(Declarations into, string path, TomlValue requires)
    {
        var key = requires["python_version"].Exists ? "python_version" : "python_full_version";
        if (requires[key].Text is not { } version)
        {
            return;
        }

        // `3.9` stands for all of its patch releases, and `3` for any Python.
        var isAny = version == "3";
        var place = new ManifestPosition(path, requires[key]) { IsWritten = !isAny };
        into.Python.Declare(isAny ? "*" : version, place, $"{key} = \"{version}\"");
    }
}

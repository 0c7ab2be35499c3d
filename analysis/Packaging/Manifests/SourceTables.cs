namespace Floorwalker.Analysis.Packaging;

/// <summary>The tables in which uv and PDM say where requirements come from.</summary>
internal static class SourceTables
{
    /// <param name="workspace">The root of the project's uv workspace, whose tables hold for its members too.</param>
    public static void Apply(Declarations into, Declarations? workspace)
    {
        Declarations[] owners = workspace is null ? [into] : [into, workspace];
        var indexes = new TomlValue(0) { Array = [.. owners.SelectMany(owner => Uv(owner)["index"].Items)] };
        var entries = new KeyedRequirements(into, "", indexes, RequirementSource.Index);
        var sources = new Dictionary<string, RequirementSource>();
        foreach (var owner in owners)
        {
            foreach (var (name, entry) in Uv(owner)["sources"].Entries)
            {
                sources.TryAdd(PackageName.Normalize(name), owner.InTree(entries.SourceOf(entry)));
            }
        }

        var usual = DefaultIndex(owners, indexes);
        into.Redirect(key => sources.GetValueOrDefault(key) ?? usual);
    }

    /// <summary>The index that takes PyPI's place; null when none does.</summary>
    private static RequirementSource? DefaultIndex(Declarations[] owners, TomlValue indexes)
    {
        var pdmSources = owners[0].Toml["tool"]["pdm"]["source"];
        var uvDefaults = indexes.Items.Where(index => index["default"].IsTrue);
        var pdmDefaults = pdmSources.Items.Where(index => index["name"].Text == "pypi");
        if (uvDefaults.Concat(pdmDefaults).FirstOrDefault() is { } table)
        {
            return KeyedRequirements.IndexOf(table);
        }

        var url = owners.SelectMany(owner => Uv(owner)["index-url"].Strings).FirstOrDefault();
        return url is null ? null : RequirementSource.OfIndex(url);
    }

    private static TomlValue Uv(Declarations owner) => owner.Toml["tool"]["uv"];
}

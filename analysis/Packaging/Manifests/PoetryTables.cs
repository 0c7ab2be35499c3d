namespace Floorwalker.Analysis.Packaging;

/// <summary>Reads <c>[tool.poetry]</c>.</summary>
internal static class PoetryTables
{
    public static void Read(Declarations into, string path, TomlValue poetry)
    {
        if (!poetry.Exists)
        {
            return;
        }

        into.IsProject = true;
        into.Name ??= poetry["name"].Text;
        into.SetPython(path, poetry["dependencies"], "python");
        into.AddClassifiers(path, poetry["classifiers"]);
        var entries = new KeyedRequirements(into, path, poetry["source"], DefaultIndex(poetry["source"]));
        ReadMain(into, entries, poetry);
        entries.AddAll(poetry["dev-dependencies"], RequirementTarget.Development("dev"));
        foreach (var (name, group) in poetry["group"].Entries)
        {
            var target = name == "main" ? RequirementTarget.Published : RequirementTarget.Development(name);
            entries.AddAll(group["dependencies"], target);
            foreach (var included in group["include-groups"].Strings)
            {
                into.Include(included, new(path, group), target);
            }
        }
    }

    private static void ReadMain(Declarations into, KeyedRequirements entries, TomlValue poetry)
    {
        var dependencies = poetry["dependencies"].Entries.Where(entry => entry.Key != "python").ToList();

        // Beside `[project]`, the table only says where those requirements come from.
        var sources = dependencies.ToLookup(entry => PackageName.Normalize(entry.Key), entry => entry.Value);
        into.Redirect(key => into.InTree(entries.SourceOf(sources[key].FirstOrDefault(TomlValue.Missing))));
        if (into.HasDependencies)
        {
            return;
        }

        into.HasDependencies = poetry["dependencies"].Exists;
        var extras = poetry["extras"].Entries
            .SelectMany(extra => extra.Value.Strings.Select(name => (Name: name, Extra: extra.Key)))
            .ToLookup(pair => PackageName.Normalize(pair.Name), pair => pair.Extra);
        foreach (var (name, value) in dependencies)
        {
            foreach (var choice in value.Array ?? [value])
            {
                var targets = choice["optional"].IsTrue
                    ? extras[PackageName.Normalize(name)].DefaultIfEmpty("optional").Select(RequirementTarget.Extra)
                    : [RequirementTarget.Published];
                foreach (var target in targets)
                {
                    entries.Add(name, choice, target);
                }
            }
        }
    }

    /// <summary>A primary source takes PyPI's place, unless PyPI is listed too.</summary>
    private static RequirementSource DefaultIndex(TomlValue sources)
    {
        var primary = sources.Items
            .Where(source => source["priority"].Text is null or "default" or "primary" && !source["secondary"].IsTrue)
            .Select(KeyedRequirements.IndexOf);
        return sources.Items.Select(KeyedRequirements.IndexOf).Contains(RequirementSource.Index)
            ? RequirementSource.Index
            : primary.FirstOrDefault(RequirementSource.Index);
    }
}

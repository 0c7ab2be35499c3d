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

        into.DeclareProject(PythonKey.Poetry);
        into.Name ??= poetry["name"].Text;
        into.Python.ReadKey(path, poetry["dependencies"], "python");
        into.Python.AddClassifiers(path, poetry["classifiers"]);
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
        var extrasByKey = ExtrasByKey(poetry["extras"]);
        foreach (var (name, value) in dependencies)
        {
            var extras = extrasByKey[PackageName.Normalize(name)];
            foreach (var choice in value.Array ?? [value])
            {
                foreach (var target in TargetsOf(choice, extras))
                {
                    entries.Add(name, choice, target);
                }
            }
        }
    }

    /// <summary>For each dependency, the extras that name it.</summary>
    private static ILookup<string, string> ExtrasByKey(TomlValue extras)
    {
        var pairs =
            from extra in extras.Entries
            from name in extra.Value.Strings
            select (Key: PackageName.Normalize(name), Extra: extra.Key);
        return pairs.ToLookup(pair => pair.Key, pair => pair.Extra);
    }

    private static IEnumerable<RequirementTarget> TargetsOf(TomlValue entry, IEnumerable<string> extras)
    {
        if (!entry["optional"].IsTrue)
        {
            return [RequirementTarget.Published];
        }

        return extras.DefaultIfEmpty("optional").Select(RequirementTarget.Extra);
    }

    /// <summary>A primary source takes PyPI's place, unless PyPI is listed too.</summary>
    private static RequirementSource DefaultIndex(TomlValue sources)
    {
        if (sources.Items.Select(KeyedRequirements.IndexOf).Contains(RequirementSource.Index))
        {
            return RequirementSource.Index;
        }

        var primary = sources.Items.FirstOrDefault(IsPrimary);
        return primary is null ? RequirementSource.Index : KeyedRequirements.IndexOf(primary);
    }

    private static bool IsPrimary(TomlValue source) =>
        !source["secondary"].IsTrue && source["priority"].Text is null or "default" or "primary";
}

using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Reads <c>pyproject.toml</c>: the standard tables, and those of the build tools.</summary>
internal static class PyprojectFile
{
    /// <summary>The one Hatch hook whose lists name files; the others hold requirements.</summary>
    private const string ListHook = "requirements_txt";

    public static void Read(Declarations into, string path, string text)
    {
        var root = TomlFile.Parse(text);
        var project = root["project"];
        var tool = root["tool"];
        into.Toml = root;
        if (project.Exists || tool["flit"]["metadata"].Exists)
        {
            into.DeclareProject(PythonKey.Standard);
        }

        into.Name = project["name"].Text;
        into.Python.ReadRequiresPython(path, project);
        into.Python.AddClassifiers(path, project["classifiers"]);
        into.IsBuilt = IsBuilt(root);
        into.Urls.AddRange(UrlsIn(root));
        ReadLists(into, path, project["dependencies"], project["optional-dependencies"]);
        ReadDynamic(into, path, tool);
        foreach (var hook in tool["hatch"]["metadata"]["hooks"].Entries.Where(hook => hook.Key != ListHook))
        {
            ReadLists(into, path, hook.Value["dependencies"], hook.Value["optional-dependencies"]);
        }

        ReadFlit(into, path, tool["flit"]["metadata"]);
        PoetryTables.Read(into, path, tool["poetry"]);
        ReadDevelopment(into, path, root);
        ReadImportRoots(into, tool);
    }

    /// <summary>uv, Poetry and PDM each have a key that says so outright. Otherwise a build system does.</summary>
    private static bool IsBuilt(TomlValue root)
    {
        var tool = root["tool"];
        var stated = tool["uv"]["package"].Boolean
            ?? tool["poetry"]["package-mode"].Boolean
            ?? tool["pdm"]["distribution"].Boolean;
        return stated ?? root["build-system"].Exists;
    }

    private static IEnumerable<string> UrlsIn(TomlValue root)
    {
        var poetry = root["tool"]["poetry"];
        var flit = root["tool"]["flit"]["metadata"];
        TomlValue[] urls =
        [
            .. root["project"]["urls"].Entries.Values,
            poetry["homepage"],
            poetry["repository"],
            .. poetry["urls"].Entries.Values,
            flit["home-page"],
            .. flit["urls"].Entries.Values,
        ];
        return urls.SelectMany(url => url.Strings);
    }

    private static void ReadLists(Declarations into, string path, TomlValue dependencies, TomlValue extras)
    {
        into.HasDependencies |= dependencies.Exists;
        into.HasExtras |= extras.Exists;
        into.AddAll(path, dependencies, RequirementTarget.Published);
        foreach (var (name, list) in extras.Entries)
        {
            into.AddAll(path, list, RequirementTarget.Extra(name));
        }
    }

    private static void ReadDynamic(Declarations into, string path, TomlValue tool)
    {
        var setuptools = tool["setuptools"]["dynamic"];
        var hatch = tool["hatch"]["metadata"]["hooks"][ListHook];
        foreach (var files in (TomlValue[])[setuptools["dependencies"]["file"], hatch["files"], hatch["filename"]])
        {
            into.HasDependencies |= files.Exists;
            ReadFiles(files, RequirementTarget.Published);
        }

        var extras = setuptools["optional-dependencies"].Entries.Concat(hatch["optional-dependencies"].Entries);
        foreach (var (name, extra) in extras)
        {
            into.HasExtras = true;
            ReadFiles(extra.Table is null ? extra : extra["file"], RequirementTarget.Extra(name));
        }

        void ReadFiles(TomlValue files, RequirementTarget target)
        {
            foreach (var file in files.Strings)
            {
                RequirementsFile.Read(into, file, new(path, files), target);
            }
        }
    }

    private static void ReadFlit(Declarations into, string path, TomlValue metadata)
    {
        into.Name ??= metadata["dist-name"].Text ?? metadata["module"].Text;
        into.Python.ReadRequiresPython(path, metadata);
        into.Python.AddClassifiers(path, metadata["classifiers"]);
        ReadLists(into, path, metadata["requires"], metadata["requires-extra"]);
        into.AddAll(path, metadata["dev-requires"], RequirementTarget.Development("dev"));
    }

    private static void ReadDevelopment(Declarations into, string path, TomlValue root)
    {
        var tool = root["tool"];
        foreach (var (name, list) in root["dependency-groups"].Entries.Concat(tool["pdm"]["dev-dependencies"].Entries))
        {
            into.AddAll(path, list, RequirementTarget.Development(name));
        }

        into.AddAll(path, tool["uv"]["dev-dependencies"], RequirementTarget.Development("dev"));
        into.AddAll(path, tool["rye"]["dev-dependencies"], RequirementTarget.Development("dev"));
        into.AddAll(path, tool["uv"]["constraint-dependencies"], new(RequirementKind.Constraint, "dev"));
        foreach (var (name, environment) in tool["hatch"]["envs"].Entries)
        {
            ReadHatchEnvironment(into, path, environment, RequirementTarget.Development(name));
        }
    }

    private static void ReadHatchEnvironment(
        Declarations into, string path, TomlValue environment, RequirementTarget target)
    {
        // Hatch fills in `{matrix:django}` and the like for each run, so such an entry names no one floor.
        foreach (var item in environment["dependencies"].Items.Concat(environment["extra-dependencies"].Items))
        {
            if (item.Text is { } text && !text.Contains('{', StringComparison.Ordinal))
            {
                into.Add(text, new ManifestPosition(path, item), target);
            }
        }

        foreach (var group in environment["features"].Strings.Concat(environment["dependency-groups"].Strings))
        {
            into.Include(group, new(path, environment), target);
        }
    }

    private static void ReadImportRoots(Declarations into, TomlValue tool)
    {
        foreach (var (package, folder) in tool["setuptools"]["package-dir"].Entries)
        {
            into.AddPackageFolder(package, folder.Text);
        }

        var build = tool["hatch"]["build"];
        var wheel = build["targets"]["wheel"];
        var hatchPackages = wheel["packages"].Strings.Concat(build["packages"].Strings);
        string[] roots =
        [
            .. tool["setuptools"]["packages"]["find"]["where"].Strings,
            .. tool["poetry"]["packages"].Items.SelectMany(package => package["from"].Strings),
            .. hatchPackages.Select(package => TreePath.Parent(package.TrimEnd('/'))),
            .. wheel["sources"].Strings.Concat(build["sources"].Strings),
            .. tool["pdm"]["build"]["package-dir"].Strings,
            .. tool["maturin"]["python-source"].Strings,
            .. tool["uv"]["build-backend"]["module-root"].Strings,
            .. tool["pytest"]["ini_options"]["pythonpath"].Strings,
        ];
        Array.ForEach(roots, into.AddImportRoot);
    }
}

namespace Floorwalker.Analysis.Packaging;

/// <summary>Reads <c>setup.cfg</c> as setuptools and pbr do, for whatever no other manifest has declared.</summary>
internal static class SetupCfgFile
{
    public static void Read(Declarations into, string path, string text)
    {
        var ini = new IniFile(path, text);
        var name = ini["metadata", "name"]?.FirstOrDefault()?.Text;
        if (name is not null || ini["options"].Count > 0)
        {
            into.DeclareProject(PythonKey.SetupCfg);
        }

        into.Name ??= name;
        into.Urls.AddRange(UrlsIn(ini));
        ReadPython(into.Python, ini);
        ReadRequirements(into, ini);
        foreach (var line in ini["options", "package_dir"] ?? [])
        {
            var pair = line.Text.Split('=', 2, StringSplitOptions.TrimEntries);
            into.AddPackageFolder(pair.Length == 2 ? pair[0] : "", pair[^1]);
        }

        into.AddImportRoot(ini["options.packages.find", "where"]?.FirstOrDefault()?.Text);
    }

    private static void ReadPython(PythonDeclarations python, IniFile ini)
    {
        var required = ini["options", "python_requires"] ?? ini["metadata", "python_requires"];
        if (required is [var first, ..])
        {
            var specifier = string.Join(' ', required.Select(line => line.Text));
            python.Declare(specifier, first.Place, $"python_requires = {specifier}");
        }

        foreach (var (key, lines) in ini["options"].Concat(ini["metadata"]))
        {
            if (lines.Count > 0)
            {
                python.NoteIfMisspelt(key, "python_requires", lines[0].Place);
            }
        }

        var classifiers = ini["metadata", "classifiers"] ?? ini["metadata", "classifier"] ?? [];
        foreach (var (line, place) in classifiers)
        {
            foreach (var classifier in line.Split(','))
            {
                python.AddClassifier(classifier, place);
            }
        }
    }

    private static void ReadRequirements(Declarations into, IniFile ini)
    {
        if (!into.HasDependencies && ini["options", "install_requires"] is { } dependencies)
        {
            into.HasDependencies = true;
            ReadList(into, dependencies, RequirementTarget.Published);
        }

        if (!into.HasExtras)
        {
            foreach (var (extra, lines) in ini["options.extras_require"])
            {
                into.HasExtras = true;
                ReadList(into, lines, RequirementTarget.Extra(extra));
            }
        }

        ReadList(into, ini["options", "tests_require"] ?? [], RequirementTarget.Development("test"));
    }

    private static IEnumerable<string> UrlsIn(IniFile ini)
    {
        var home = ini["metadata", "url"] ?? ini["metadata", "home_page"] ?? [];
        var labelled = ini["metadata", "project_urls"] ?? [];
        var others = labelled.Select(line => line.Text.Split('=', 2)[^1].Trim());
        return home.Select(line => line.Text).Concat(others);
    }

    private static void ReadList(Declarations into, List<IniLine> lines, RequirementTarget target)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        if (lines is [var first, ..] && first.Text.StartsWith("file:", StringComparison.Ordinal))
        {
            var files = string.Join(',', lines.Select(line => line.Text))["file:".Length..];
            foreach (var file in files.Split(',', Tidy))
            {
                RequirementsFile.Read(into, file, first.Place, target);
            }

            return;
        }

        foreach (var (text, place) in lines)
        {
            // `%(svg)s` stands for the value of the extra `svg`.
            if (text is ['%', '(', .. var extra, ')', 's'])
            {
                into.Include(extra, place, target);
                continue;
            }

            // On a single line, a semicolon parts requirements unless a marker follows it.
            var isList = lines.Count == 1 && !Requirement.TryParse(text, out _);
            foreach (var entry in isList ? text.Split(';', Tidy) : [text])
            {
                into.Add(entry, place, target);
            }
        }
    }
}

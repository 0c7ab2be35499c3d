using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Reads what <c>setup.py</c> passes to <c>setup()</c>, for whatever no other manifest has declared.</summary>
internal sealed class SetupPyFile(Declarations into, string path, SetupBudget budget)
{
    /// <summary>Whether they are still wanted is settled once, since several calls may each give a part.</summary>
    private readonly bool _wantsDependencies = !into.HasDependencies;

    private readonly bool _wantsExtras = !into.HasExtras;

    public static void Read(Declarations into, string path, byte[] source)
    {
        var tree = PythonParser.Parse(source);
        var module = new SetupScope(new SetupBudget());
        module.Follow(tree.Body);
        if (module.Setups.Count == 0 && tree.Text.Contains("install_requires", StringComparison.Ordinal))
        {
            throw new UnreadableException("it has `install_requires`, but no call of `setup()` that can be followed");
        }

        var reader = new SetupPyFile(into, path, module.Budget);
        foreach (var (when, keywords) in module.Setups)
        {
            into.DeclareProject(PythonKey.SetupPy);

            // Whatever guards the only call, an installation goes through it.
            reader.ReadCall(keywords, module.Setups.Count == 1 ? SetupCondition.Always : when);
        }
    }

    private static bool IsRequirementsFile(FileValue file) =>
        Path.GetExtension(file.Path) is ".txt" or ".in" or ".pip" or ".list" or "";

    private void ReadCall(TableValue keywords, SetupCondition when)
    {
        into.Name ??= Texts(Keyword("name")).FirstOrDefault()?.Text;
        ReadPython(Keyword("python_requires"));
        NoteMisspeltPython(keywords);
        ReadClassifiers(Keyword("classifiers"));
        ReadUrls(Keyword("url"), Keyword("project_urls"));
        if (_wantsDependencies)
        {
            ReadDependencies(keywords, when);
        }

        if (_wantsExtras)
        {
            ReadExtras(Keyword("extras_require"));
        }

        ReadList("tests_require", Keyword("tests_require"), RequirementTarget.Development("test"));
        foreach (var (package, folder) in Entries(Keyword("package_dir")))
        {
            into.AddPackageFolder(package, Texts(folder).FirstOrDefault()?.Text);
        }

        SetupValue Keyword(string name) =>
            ChoiceValue.Of(when, keywords.Entries.GetValueOrDefault(name) ?? new ListValue([]));
    }

    private void ReadUrls(SetupValue home, SetupValue labelled)
    {
        var urls = Entries(labelled).Select(entry => entry.Value).Prepend(home);
        into.Urls.AddRange(urls.SelectMany(Texts).Select(url => url.Text));
    }

    /// <summary>The <c>**options</c> in <c>setup(**options)</c> may hold them, when that table is not known.</summary>
    private void ReadDependencies(TableValue keywords, SetupCondition when)
    {
        var written = keywords.Entries.GetValueOrDefault("install_requires");
        into.HasDependencies |= written is not null;
        if ((written ?? keywords.Rest) is { } dependencies)
        {
            ReadList("install_requires", ChoiceValue.Of(when, dependencies), RequirementTarget.Published);
        }
    }

    private void ReadExtras(SetupValue extras)
    {
        foreach (var option in budget.Options<SetupValue>(extras))
        {
            var unknown = option is TableValue table ? table.Rest : option as UnknownValue;
            if (unknown is not null)
            {
                NoteComputed("extras_require", unknown.At.Line);
            }
        }

        foreach (var (name, extra) in Entries(extras))
        {
            into.HasExtras = true;
            ReadList($"the extra '{name}'", extra, RequirementTarget.Extra(name));
        }
    }

    private void ReadPython(SetupValue value)
    {
        switch (budget.Flatten(value))
        {
            case [(_, TextValue text)]:
                into.Python.Declare(text.Text, PlaceOf(text), $"python_requires=\"{text.Text}\"");
                break;
            case [(_, UnknownValue unknown)] when into.Python.Declared is null:
                NoteComputed("python_requires", unknown.At.Line);
                break;
        }
    }

    private void NoteMisspeltPython(TableValue keywords)
    {
        foreach (var (keyword, value) in keywords.Entries)
        {
            if (value is TextValue text)
            {
                into.Python.NoteIfMisspelt(keyword, "python_requires", PlaceOf(text));
            }
        }
    }

    private void ReadClassifiers(SetupValue list)
    {
        var texts = budget.Flatten(list, openLists: true).Select(item => item.Value).OfType<TextValue>();
        foreach (var line in texts.SelectMany(text => text.Lines()))
        {
            into.Python.AddClassifier(line.Text, PlaceOf(line));
        }
    }

    /// <param name="what">What to call the list if part of it is not known.</param>
    private void ReadList(string what, SetupValue list, RequirementTarget target)
    {
        var filesRead = new HashSet<string>();
        int? computedLine = null;
        foreach (var (when, item) in budget.Flatten(list, openLists: true))
        {
            var conditional = target with { Marker = Marker.Both(target.Marker, when.Marker) };
            switch (item)
            {
                case TextValue text:
                    ReadLines(text, conditional);
                    break;
                case FileValue file when filesRead.Contains(file.Path):
                    break;
                case FileValue file when IsRequirementsFile(file):
                    filesRead.Add(file.Path);
                    RequirementsFile.Read(into, file.Path, new(path, file.At.Line), conditional);
                    break;
                default:
                    computedLine ??= LineOf(item);
                    break;
            }
        }

        if (computedLine is { } line)
        {
            NoteComputed(what, line);
        }
    }

    private void ReadLines(TextValue text, RequirementTarget target)
    {
        foreach (var line in text.Lines())
        {
            var entry = ManifestText.WithoutComment(line.Text);
            if (!string.IsNullOrWhiteSpace(entry))
            {
                into.Add(entry, PlaceOf(line), target);
            }
        }
    }

    private int LineOf(SetupValue value) => value switch
    {
        UnknownValue unknown => unknown.At.Line,
        FileValue file => file.At.Line,
        _ => budget.Line,
    };

    /// <summary>The known entries of each table that a value may be.</summary>
    private IEnumerable<(string Key, SetupValue Value)> Entries(SetupValue value)
    {
        foreach (var (when, option) in budget.Flatten(value))
        {
            foreach (var (key, entry) in (option as TableValue)?.Entries ?? [])
            {
                yield return (key, ChoiceValue.Of(when, entry));
            }
        }
    }

    private IEnumerable<TextValue> Texts(SetupValue value) => budget.Options<TextValue>(value);

    private ManifestPosition PlaceOf(TextValue text) =>
        new(path, Math.Max(1, text.At.Line), text.At.Column, text.IsWritten);

    private void NoteComputed(string what, int line) =>
        into.Skip(new(path, line), $"{what} is computed in a way that only running the file would show");
}

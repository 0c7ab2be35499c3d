using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Reads what <c>setup.py</c> passes to <c>setup()</c>, for whatever no other manifest has declared.</summary>
internal sealed class SetupPyFile(Declarations into, string path, SetupBudget budget)
{
    public static void Read(Declarations into, string path, byte[] source)
    {
        var tree = PythonParser.Parse(source);
        var module = new SetupScope(new());
        module.Follow(tree.Body);
        if (module.Setups.Count == 0 && tree.Text.Contains("install_requires", StringComparison.Ordinal))
        {
            throw new UnreadableException("it has `install_requires`, but no call of `setup()` that can be followed");
        }

        var reader = new SetupPyFile(into, path, module.Budget);
        var (hadDependencies, hadExtras) = (into.HasDependencies, into.HasExtras);
        foreach (var (when, keywords) in module.Setups)
        {
            into.IsProject = true;
            reader.ReadCall(keywords, module.Setups.Count == 1 ? SetupCondition.Always : when, !hadDependencies, !hadExtras);
        }
    }

    private void ReadCall(TableValue keywords, SetupCondition when, bool wantsDependencies, bool wantsExtras)
    {
        SetupValue Keyword(string name) =>
            ChoiceValue.Of(when, keywords.Entries.GetValueOrDefault(name) ?? new ListValue([]));

        into.Name ??= Texts(Keyword("name")).FirstOrDefault()?.Text;
        ReadPython(Keyword("python_requires"));
        NoteMisspeltPython(keywords);
        ReadClassifiers(Keyword("classifiers"));
        var urls = Entries(null, Keyword("project_urls")).Select(entry => entry.Value).Prepend(Keyword("url"));
        into.Urls.AddRange(urls.SelectMany(Texts).Select(url => url.Text));
        var dependencies = keywords.Entries.GetValueOrDefault("install_requires") ?? keywords.Rest;
        if (wantsDependencies && dependencies is not null)
        {
            into.HasDependencies |= dependencies != keywords.Rest;
            ReadList("install_requires", ChoiceValue.Of(when, dependencies), RequirementTarget.Published);
        }

        foreach (var (name, extra) in wantsExtras ? Entries("extras_require", Keyword("extras_require")) : [])
        {
            into.HasExtras = true;
            ReadList($"the extra '{name}'", extra, RequirementTarget.Extra(name));
        }

        ReadList("tests_require", Keyword("tests_require"), RequirementTarget.Development("test"));
        foreach (var (package, folder) in Entries(null, Keyword("package_dir")))
        {
            into.AddPackageFolder(package, Texts(folder).FirstOrDefault()?.Text);
        }
    }

    private void ReadPython(SetupValue value)
    {
        switch (budget.Flatten(value))
        {
            case [(_, TextValue text)]:
                into.SetPython(text.Text, PlaceOf(text), $"python_requires=\"{text.Text}\"");
                break;
            case [(_, UnknownValue unknown)] when into.Python is null:
                Computed("python_requires", unknown.At);
                break;
        }
    }

    private void NoteMisspeltPython(TableValue keywords)
    {
        foreach (var (keyword, value) in keywords.Entries)
        {
            if (value is TextValue text)
            {
                into.NoteIfMisspelt(keyword, "python_requires", PlaceOf(text));
            }
        }
    }

    private void ReadClassifiers(SetupValue list)
    {
        var texts = budget.Flatten(list, openLists: true).Select(item => item.Value).OfType<TextValue>();
        foreach (var line in texts.SelectMany(text => text.Lines()))
        {
            into.AddClassifier(line.Text, PlaceOf(line));
        }
    }

    private void ReadList(string what, SetupValue list, RequirementTarget target)
    {
        var files = new HashSet<string>();
        Span? computed = null;
        foreach (var (when, item) in budget.Flatten(list, openLists: true))
        {
            var conditional = target with { Marker = Marker.Both(target.Marker, when.Marker) };
            if (item is TextValue text)
            {
                foreach (var line in text.Lines().Where(line => line.Text.TrimStart() is not ("" or ['#', ..])))
                {
                    into.Add(ManifestText.WithoutComment(line.Text), PlaceOf(line), conditional);
                }
            }
            else if (item is not FileValue file
                || Path.GetExtension(file.Path) is not (".txt" or ".in" or ".pip" or ".list" or ""))
            {
                computed ??= (item as UnknownValue)?.At ?? (item as FileValue)?.At
                    ?? new(budget.Line, 1, budget.Line, 1);
            }
            else if (files.Add(file.Path))
            {
                RequirementsFile.Read(into, file.Path, new(path, file.At.Line), conditional);
            }
        }

        if (computed is { } at)
        {
            Computed(what, at);
        }
    }

    /// <param name="what">What to call the table if part of it is not known; null to say nothing.</param>
    private IEnumerable<(string Key, SetupValue Value)> Entries(string? what, SetupValue value)
    {
        foreach (var (when, option) in budget.Flatten(value))
        {
            if (what is not null && (option as UnknownValue ?? (option as TableValue)?.Rest) is { } unknown)
            {
                Computed(what, unknown.At);
            }

            foreach (var (key, entry) in (option as TableValue)?.Entries ?? [])
            {
                yield return (key, ChoiceValue.Of(when, entry));
            }
        }
    }

    private IEnumerable<TextValue> Texts(SetupValue value) =>
        budget.Flatten(value).Select(option => option.Value).OfType<TextValue>();

    private ManifestPosition PlaceOf(TextValue text) => new(path, Math.Max(1, text.At.Line), text.At.Column, text.IsWritten);

    private void Computed(string what, Span at) =>
        into.Skip(new(path, at.Line), $"{what} is computed in a way that only running the file would show");
}

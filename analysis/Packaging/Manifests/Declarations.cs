using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>What the readers have found in one folder's manifests, or in one list or script.</summary>
/// <param name="folder">What paths are relative to.</param>
internal sealed class Declarations(ISourceTree tree, string folder)
{
    /// <summary>Above what any real manifest holds; the rest of a file past either is not read.</summary>
    public const int MaxRequirements = 10_000;

    private const int MaxProblems = 50;

    public ISourceTree Tree => tree;

    public string Folder => folder;

    /// <summary>False for a folder whose files hold only the settings of tools.</summary>
    public bool IsProject { get; set; }

    public string? Name { get; set; }

    /// <summary>The normalised name.</summary>
    public string? Key => Name is null ? null : PackageName.Normalize(Name);

    /// <summary>What <c>requires-python</c> or its like allows.</summary>
    public PythonRange? Python { get; private set; }

    /// <summary>The lowest Python among the classifiers.</summary>
    public PythonRange? ClassifiedPython { get; private set; }

    /// <summary>Whether the project is built into a distribution, for others to install.</summary>
    public bool IsBuilt { get; set; }

    /// <summary>A manifest has given the dependencies, if only as none, so the next is not asked for them.</summary>
    public bool HasDependencies { get; set; }

    public bool HasExtras { get; set; }

    /// <summary>The <c>pyproject.toml</c>, or the script's header.</summary>
    public TomlValue Toml { get; set; } = TomlValue.Missing;

    public List<DeclaredRequirement> Requirements { get; } = [];

    /// <summary>The addresses of the project's home page, repository and the like.</summary>
    public List<string> Urls { get; } = [];

    public List<string> ImportRoots { get; } = [];

    public List<Unchecked> Problems { get; } = [];

    /// <summary>The files that were read, or tried.</summary>
    public HashSet<string> Files { get; } = [];

    /// <summary>Runs a file's reader. Whatever cannot be read becomes a problem, and gives false.</summary>
    public bool Attempt(string path, Action reader)
    {
        Files.Add(path);
        try
        {
            reader();
            return true;
        }
        catch (UnreadableException error)
        {
            Problems.Add(new(path, ManifestText.WithoutSecrets(error.Message)));
            return false;
        }
    }

    public bool Read(string path, Action<byte[]> reader) =>
        Attempt(path, () => reader(tree.Read(path) ?? throw new UnreadableException("there is no such file")));

    public bool ReadText(string path, Action<string> reader) =>
        Read(path, bytes => reader(TextDecoding.Decode(bytes).Text));

    /// <summary>Names one entry that cannot be read, while the others count.</summary>
    public void Skip(ManifestPosition place, string reason)
    {
        Problems.Add(new(place.Path, $"line {place.Line}: {ManifestText.WithoutSecrets(reason)}", Partly: true));
        if (Problems.Count > MaxProblems)
        {
            throw new UnreadableException($"by line {place.Line}, more than {MaxProblems} entries cannot be read");
        }
    }

    /// <summary>Adds a PEP 508 requirement, or a path or an address as pip takes them.</summary>
    public void Add(string text, ManifestPosition place, RequirementTarget target, bool isHashed = false)
    {
        text = text.Trim();
        if ((DirectRequirement.Parse(text) ?? (Requirement.TryParse(text, out var parsed) ? parsed : null))
            is not { } requirement)
        {
            Skip(place, $"'{ManifestText.Shown(text)}' is not a requirement");
            return;
        }

        var isWritten = place.IsWritten && requirement.Source == RequirementSource.Index;
        Add(requirement, (place with { IsWritten = isWritten }).OriginOfRequirement(text, isHashed), target);
    }

    public void Add(Requirement requirement, Origin origin, RequirementTarget target)
    {
        if (Requirements.Count >= MaxRequirements)
        {
            throw new UnreadableException(
                $"by line {origin.Line}, there are more than {MaxRequirements} requirements");
        }

        var placed = requirement with
        {
            Marker = Marker.Both(target.Marker, requirement.Marker),
            Source = InTree(requirement.Source),
        };
        Requirements.Add(new(placed, origin, target.Kind, target.Group) { Lifts = target.Kind != RequirementKind.Extra });
    }

    /// <summary>Adds the strings of a TOML array.</summary>
    public void AddAll(string path, TomlValue list, RequirementTarget target)
    {
        if (list is { Exists: true, Array: null })
        {
            throw new UnreadableException($"line {list.Line} should hold a list of requirements");
        }

        foreach (var item in list.Items)
        {
            if (item.Text is { } text)
            {
                // A build hook fills in `=={{ version }}`, the project's own version, for a sibling.
                var own = text.Replace("=={{ version }}", "", StringComparison.Ordinal);
                Add(own, new ManifestPosition(path, item) { IsWritten = own == text }, target);
            }
            else if (item["include-group"].Text is { } group)
            {
                Include(group, new(path, item), target);
            }
            else
            {
                Skip(new(path, item), "a requirement should be a string");
            }
        }
    }

    /// <summary>One group holds another, which is recorded as pip would spell it: <c>.[group]</c>.</summary>
    public void Include(string group, ManifestPosition place, RequirementTarget target) => Add($".[{group}]", place, target);

    /// <summary>The first declaration stands.</summary>
    public void SetPython(string specifier, ManifestPosition place, string shown)
    {
        if (!SpecifierSet.TryParse(specifier, out var allowed))
        {
            Skip(place, $"'{shown}' is not a range of Python versions");
        }
        else
        {
            SetPython(new PythonRange(allowed, place.OriginOf(shown, specifier)));
        }
    }

    public void SetPython(PythonRange range) => Python ??= range;

    /// <summary>Takes note of a classifier, if it names a lower Python than those before it.</summary>
    public void AddClassifier(string text, ManifestPosition place)
    {
        if (PythonRange.OfClassifier(text, place) is not { } range)
        {
            return;
        }

        if (ClassifiedPython is null || range.Allowed.LowerBound < ClassifiedPython.Allowed.LowerBound)
        {
            ClassifiedPython = range;
        }
    }

    public void AddClassifiers(string path, TomlValue list)
    {
        foreach (var item in list.Items)
        {
            AddClassifier(item.Text ?? "", new(path, item));
        }
    }

    /// <summary>Names a key that is meant to set Python's floor, and that installers pass over.</summary>
    public void NoteIfMisspelt(string key, string rightKey, ManifestPosition place)
    {
        if (Python is null && key != rightKey && PythonRange.IsLikeItsKey(key))
        {
            Skip(place, $"'{key}' sets no floor for Python; did you mean '{rightKey}'?");
        }
    }

    public void SetPython(string path, TomlValue table, string key)
    {
        if (table[key] is { Text: { } specifier } value)
        {
            SetPython(specifier, new ManifestPosition(path, value), $"{key} = \"{specifier}\"");
        }
        else if (table[key].Exists)
        {
            Skip(new(path, table[key]), $"{key} should be a string");
        }

        foreach (var (other, entry) in key == "requires-python" ? table.Entries : TomlValue.Missing.Entries)
        {
            NoteIfMisspelt(other, key, new(path, entry));
        }
    }

    public void AddImportRoot(string? relative)
    {
        if (relative is not null && TreePath.Resolve(folder, relative) is { } root)
        {
            ImportRoots.Add(root);
        }
    }

    /// <summary>An entry of setuptools' <c>package_dir</c>. A package under another name has no import root.</summary>
    public void AddPackageFolder(string package, string? relative)
    {
        if (package.Length == 0)
        {
            AddImportRoot(relative);
        }
        else if (relative is not null && TreePath.Name(relative.TrimEnd('/')) == package)
        {
            AddImportRoot(TreePath.Parent(relative.TrimEnd('/')));
        }
    }

    public RequirementSource InTree(RequirementSource source) => source is { Kind: SourceKind.Path, Location: { } path }
        ? source with { Location = TreePath.Resolve(folder, path) }
        : source;

    /// <summary>
    /// Gives each requirement that would come from the default index the source that a table has for it.
    /// </summary>
    public void Redirect(Func<string, RequirementSource?> sourceOf, int from = 0)
    {
        for (var i = from; i < Requirements.Count; i++)
        {
            var declared = Requirements[i];
            if (declared.Requirement.Source == RequirementSource.Index && sourceOf(declared.Key) is { } source)
            {
                Requirements[i] = declared with { Requirement = declared.Requirement with { Source = source } };
            }
        }
    }
}

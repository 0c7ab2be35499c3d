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

    public PythonDeclarations Python => field ??= new(Skip);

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

    /// <summary>Records that a manifest declares a project, and how that manifest spells Python's floor.</summary>
    public void DeclareProject(PythonKey pythonKey)
    {
        IsProject = true;
        Python.Key ??= pythonKey;
    }

    /// <summary>Runs a file's reader. If the file cannot be read, records the problem and returns false.</summary>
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
        if (ParseEntry(text) is not { } requirement)
        {
            Skip(place, $"'{ManifestText.Shown(text)}' is not a requirement");
            return;
        }

        var isWritten = place.IsWritten && requirement.Source == RequirementSource.Index;
        var written = place with { IsWritten = isWritten };
        Add(requirement, written.OriginOfRequirement(text, isHashed), target);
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
        var isExtra = target.Kind == RequirementKind.Extra;
        Requirements.Add(new(placed, origin, target.Kind, target.Group) { Lifts = !isExtra });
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
    public void Include(string group, ManifestPosition place, RequirementTarget target) =>
        Add($".[{group}]", place, target);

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

    /// <summary>Makes a path source relative to the tree's root. Any other source is returned as it is.</summary>
    public RequirementSource InTree(RequirementSource source)
    {
        if (source is not { Kind: SourceKind.Path, Location: { } path })
        {
            return source;
        }

        return source with { Location = TreePath.Resolve(folder, path) };
    }

    /// <summary>
    /// Gives each requirement that would come from the default index the source that a table has for it.
    /// </summary>
    public void Redirect(Func<string, RequirementSource?> sourceOf, int from = 0)
    {
        for (var i = from; i < Requirements.Count; i++)
        {
            var declared = Requirements[i];
            if (declared.IsFromIndex && sourceOf(declared.Key) is { } source)
            {
                Requirements[i] = declared with { Requirement = declared.Requirement with { Source = source } };
            }
        }
    }

    private static Requirement? ParseEntry(string text)
    {
        if (DirectRequirement.Parse(text) is { } direct)
        {
            return direct;
        }

        return Requirement.TryParse(text, out var parsed) ? parsed : null;
    }
}

using Floorwalker.Analysis.Sources;
using NuGet.Versioning;

namespace Floorwalker.Analysis.Packaging;

/// <summary>
/// A project as some of its files see it: its package, its tests and its docs each have their floors.
/// </summary>
public sealed class Project
{
    private readonly Lazy<IReadOnlyDictionary<string, Project>> _members;
    private readonly ILookup<string, DeclaredRequirement> _byKey;
    private readonly Func<string, FileRole> _roleOf;

    internal Project(
        IReadOnlyList<DeclaredRequirement> requirements,
        Func<IReadOnlyDictionary<string, Project>> members,
        Func<string, FileRole> roleOf)
    {
        Requirements = requirements;
        _byKey = requirements.ToLookup(declared => declared.Key);
        _members = new(members, LazyThreadSafetyMode.PublicationOnly);
        _roleOf = roleOf;
    }

    /// <summary>The folder of its manifest; the tree's root when there is none.</summary>
    public required string Root { get; init; }

    /// <summary>The distribution that it publishes, as spelt.</summary>
    public string? Name { get; init; }

    /// <summary>The folders in which its top-level modules stand, in the order to search them.</summary>
    public required IReadOnlyList<string> ImportRoots { get; init; }

    /// <summary>The workspace and path dependencies in the same tree, and theirs in turn, by normalised name.</summary>
    public IReadOnlyDictionary<string, Project> Members => _members.Value;

    /// <summary>The supported Pythons, never empty; null when no floor is declared.</summary>
    public PythonVersions? Python { get; init; }

    /// <summary>Where Python is constrained, which may be without a lower bound.</summary>
    public Origin? PythonOrigin { get; init; }

    /// <summary>
    /// The declarations that cover the file, less those that another beats. A dependency may have several, which
    /// <see cref="Requirement"/> combines.
    /// </summary>
    public IReadOnlyList<DeclaredRequirement> Requirements { get; }

    /// <summary>The manifests that could not be read, and (as <c>Partly</c>) the single entries.</summary>
    public IReadOnlyList<Unchecked> Problems { get; init; } = [];

    /// <summary>The manifests and lists that its floors were read from.</summary>
    internal HashSet<string> Files { get; init; } = [];

    /// <summary>The addresses of its home page, its repository and the like.</summary>
    internal IReadOnlyList<string> Urls { get; init; } = [];

    /// <summary>How its manifest spells a floor for Python.</summary>
    internal PythonKey PythonKey { get; init; } = PythonKey.Standard;

    /// <summary>Whether it is one script, which declares its floors in a PEP 723 header.</summary>
    internal bool IsScript { get; init; }

    /// <summary>One declaration of each dependency that only a development group names, for some other files.</summary>
    internal IReadOnlyList<DeclaredRequirement> DevelopmentOnly =>
        field ??= [.. DevelopmentGroups().Where(declared => !_byKey.Contains(declared.Key))];

    /// <summary>Reads the development groups, one declaration for each dependency.</summary>
    internal Func<IEnumerable<DeclaredRequirement>> DevelopmentGroups { private get; init; } = () => [];

    /// <summary>
    /// All that is declared of one dependency under one Python, as one requirement, with the origin of its lower
    /// bound. Null when that Python installs no such dependency.
    /// </summary>
    public DeclaredRequirement? Requirement(string key, NuGetVersion python) => Precedence.Combine(_byKey[key], python);

    /// <summary>Whether a path in the tree is one of this project's tests.</summary>
    public bool IsTest(string path) => RoleOf(path) == FileRole.Tests;

    /// <summary>Whether a path in the tree is code that users get: not a test, a doc, an example or a script.</summary>
    internal bool IsShipped(string path) => RoleOf(path) == FileRole.Package;

    /// <summary>What a path in the tree is for. One outside this project's folder counts as a package.</summary>
    internal FileRole RoleOf(string path) => _roleOf(path);

    /// <summary>The same project, with other floors.</summary>
    internal Project WithFloors(
        IReadOnlyList<DeclaredRequirement> requirements, PythonVersions? python, Origin? pythonOrigin) =>
        new(requirements, () => Members, _roleOf)
        {
            Root = Root,
            Name = Name,
            ImportRoots = ImportRoots,
            Python = python,
            PythonOrigin = pythonOrigin,
            PythonKey = PythonKey,
            Problems = Problems,
            Files = Files,
            Urls = Urls,
            IsScript = IsScript,
            DevelopmentGroups = DevelopmentGroups,
        };

    internal IEnumerable<DeclaredRequirement> DeclarationsOf(string key) => _byKey[key];

    /// <summary>
    /// The kind of list in which a declaration is written. A development group that asks for an extra holds a copy of
    /// its lines, and those are still the extra's.
    /// </summary>
    internal RequirementKind KindAsWritten(string key, Origin origin)
    {
        var copies = _byKey[key].Where(declared => declared.Origin == origin);
        return copies.Select(declared => declared.Kind).MinBy(kind => kind == RequirementKind.Development);
    }
}

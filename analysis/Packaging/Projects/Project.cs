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
    private readonly Func<string, bool> _isTest;

    internal Project(
        IReadOnlyList<DeclaredRequirement> requirements,
        Func<IReadOnlyDictionary<string, Project>> members,
        Func<string, bool> isTest)
    {
        Requirements = requirements;
        _byKey = requirements.ToLookup(declared => declared.Key);
        _members = new(members, LazyThreadSafetyMode.PublicationOnly);
        _isTest = isTest;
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

    /// <summary>
    /// All that is declared of one dependency under one Python, as one requirement, with the origin of its lower
    /// bound. Null when that Python installs no such dependency.
    /// </summary>
    public DeclaredRequirement? Requirement(string key, NuGetVersion python) => Precedence.Combine(_byKey[key], python);

    /// <summary>Whether a path in the tree is one of this project's tests.</summary>
    public bool IsTest(string path) => _isTest(path);
}

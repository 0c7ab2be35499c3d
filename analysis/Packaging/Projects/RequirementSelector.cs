using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Picks the declarations that cover one kind of file, and drops those that another beats.</summary>
internal sealed class RequirementSelector
{
    private readonly ProjectLayout _layout;
    private readonly FileRole _role;
    private readonly Func<string, string?> _nameAt;
    private readonly List<Declarations> _read = [];
    private readonly List<DeclaredRequirement> _development = [];
    private readonly List<Unchecked> _cuts = [];

    /// <summary>By dependency, the declarations with the highest rank so far.</summary>
    private readonly Dictionary<string, (Rank Rank, List<DeclaredRequirement> Entries)> _runtime = [];

    /// <param name="nameAt">The name of the project in a folder.</param>
    public RequirementSelector(ProjectLayout layout, FileRole role, Func<string, string?> nameAt)
    {
        _layout = layout;
        _role = role;
        _nameAt = nameAt;
        foreach (var (depth, layer) in layout.Layers.Index())
        {
            AddLayer(layer, depth);
        }

        var runtime = _runtime.Values.SelectMany(best => best.Entries);
        var development = _development.GroupBy(declared => declared.Key).SelectMany(MeantForRole);
        Requirements = [.. runtime.Concat(development).Distinct()];
        AddStubs();
        AddLock();
    }

    /// <summary>Within one folder, a later kind beats an earlier one.</summary>
    private enum SourceRank { VariantList, MainList, Manifest }

    public List<DeclaredRequirement> Requirements { get; }

    public List<Unchecked> Problems
    {
        get
        {
            var unread = _read.SelectMany(found => found.Problems);
            return [.. unread.Union(_cuts).Union(CutDeclarations.In(Requirements))];
        }
    }

    public HashSet<string> Files => [.. _read.SelectMany(found => found.Files)];

    /// <summary>A list that a main one includes is never installed without the rest of it.</summary>
    private static bool Absorbs(RequirementList outer, RequirementList inner)
    {
        if (outer == inner || !outer.IsMain || inner.IsForDevelopment)
        {
            return false;
        }

        return outer.Includes(inner) && !inner.Includes(outer);
    }

    private static bool IsForDevelopment(DeclaredRequirement declared)
    {
        if (declared.IsConstraint)
        {
            return FileRoles.OfGroup(declared.Group) != FileRole.Package;
        }

        return declared.Kind == RequirementKind.Development;
    }

    private static IEnumerable<DeclaredRequirement> StubsIn(ManifestFolder folder)
    {
        var lists = folder.Lists.Where(list => list.Role is FileRole.Tooling or FileRole.Development);
        return lists.SelectMany(list => list.Content.Requirements)
            .Concat(folder.Manifests.Requirements)
            .Where(declared => declared.Kind == RequirementKind.Development)
            .Where(declared => declared.Key.Split('-') is ["types", _, ..] or [_, .., "stubs"]);
    }

    private void AddLayer(ProjectLayer layer, int depth)
    {
        var manifests = layer.Folder.Manifests;
        var lists = layer.Folder.Lists.Where(list => Applies(list, layer)).ToList();
        _read.Add(manifests);
        _read.AddRange(lists.Select(list => list.Content));

        // Only a program further down beats the declarations above it.
        var programDepth = layer.Kind == LayerKind.Program ? depth : 0;
        foreach (var declared in Expand(manifests))
        {
            // A Pipfile's bound beats a list exported from it; its bare name does not.
            var isBare = declared is { Kind: RequirementKind.Listed, IsBounded: false };
            var rank = new Rank(programDepth, isBare ? SourceRank.MainList : SourceRank.Manifest);
            Add(declared, layer, rank, IsForDevelopment(declared));
        }

        foreach (var list in lists.Where(list => !lists.Exists(other => Absorbs(other, list))))
        {
            var rank = new Rank(programDepth, list.IsMain ? SourceRank.MainList : SourceRank.VariantList);
            foreach (var declared in Expand(list.Content))
            {
                Add(declared, layer, rank, list.IsForDevelopment);
            }
        }
    }

    private bool Applies(RequirementList list, ProjectLayer layer)
    {
        if (list.IsForDevelopment)
        {
            return layer.Kind == LayerKind.Development || FileRoles.Covers(list.Target.Group, _role);
        }

        return list.IsMain || !layer.IsPublished;
    }

    private void Add(DeclaredRequirement declared, ProjectLayer layer, Rank rank, bool isForDevelopment)
    {
        if (layer.Kind == LayerKind.Development)
        {
            var isListed = declared.Kind == RequirementKind.Listed;
            _development.Add(isListed ? declared with { Kind = RequirementKind.Development } : declared);
        }
        else if (!isForDevelopment)
        {
            var isUnpublished = layer.IsPublished && declared.Kind != RequirementKind.Published;
            var isOptional = isUnpublished || rank.Source == SourceRank.VariantList;
            AddRuntime(isOptional ? declared with { Lifts = false } : declared, rank);
        }
        else if (FileRoles.Covers(declared.Group, _role))
        {
            _development.Add(declared);
        }
    }

    private void AddRuntime(DeclaredRequirement declared, Rank rank)
    {
        if (declared.IsConstraint)
        {
            // A constraint installs nothing, so it has no rank. One from an optional list does not hold at all.
            if (declared.Lifts)
            {
                _development.Add(declared);
            }
        }
        else if (!_runtime.TryGetValue(declared.Key, out var best) || rank.Beats(best.Rank))
        {
            _runtime[declared.Key] = (rank, [declared]);
        }
        else if (rank == best.Rank)
        {
            best.Entries.Add(declared);
        }
    }

    /// <summary>Stubs are installed for a type checker, which reads every file, so any group's count.</summary>
    private void AddStubs()
    {
        var covered = Requirements.Select(declared => declared.Key).ToHashSet();
        var stubs = _layout.Layers.SelectMany(layer => StubsIn(layer.Folder));
        foreach (var stub in stubs.Where(stub => !covered.Contains(stub.Key)))
        {
            Requirements.Add(stub with { Lifts = false });
        }
    }

    /// <summary>An application takes the floor of each dependency that it does not bound from its lock file.</summary>
    private void AddLock()
    {
        if (Requirements.Count == 0 || _layout.Lock() is not { } locked)
        {
            return;
        }

        var bounded = Requirements.Where(declared => declared.IsBounded).Select(declared => declared.Key).ToHashSet();
        Requirements.AddRange(locked.Requirements.Where(pin => !bounded.Contains(pin.Key)));
        _read.Add(locked);
    }

    /// <summary>A bound in a group that is meant for such files beats those in the general groups.</summary>
    private IEnumerable<DeclaredRequirement> MeantForRole(IEnumerable<DeclaredRequirement> declarations)
    {
        var meant = declarations.Where(IsMeantForRole);
        if (!meant.Any(declared => declared is { Kind: RequirementKind.Development, IsBounded: true }))
        {
            return declarations;
        }

        return declarations.Where(declared => IsMeantForRole(declared) || declared.IsConstraint);
    }

    private bool IsMeantForRole(DeclaredRequirement declared) =>
        declared.Group.Length == 0 || FileRoles.OfGroup(declared.Group) == _role;

    /// <summary>Replaces the project itself by the groups that it asks for, and names each required folder.</summary>
    private IEnumerable<DeclaredRequirement> Expand(Declarations found)
    {
        var groups = new OwnGroups(found.Toml.Exists ? found : _layout.Project.Manifests);
        var wanted = found.Requirements.Where(declared => _role != FileRole.Package || !IsForDevelopment(declared));
        var expanded = groups.Expand(wanted);
        if (groups.Cut is { } cut)
        {
            _cuts.Add(cut);
        }

        return expanded.Select(WithName).OfType<DeclaredRequirement>();
    }

    /// <summary>Gives <c>-e ./core</c> the name of the project there. Null when no name can be found.</summary>
    private DeclaredRequirement? WithName(DeclaredRequirement declared)
    {
        if (declared.Requirement.Name != DirectRequirement.Unnamed)
        {
            return declared;
        }

        var name = FolderName(declared);
        return PackageName.IsValid(name) ? declared with { Requirement = declared.Requirement.Renamed(name) } : null;
    }

    private string FolderName(DeclaredRequirement declared)
    {
        if (declared.Requirement.Source.Location is { } folder)
        {
            return _nameAt(folder) ?? TreePath.Name(folder);
        }

        var outsidePath = declared.Origin.Text.Split('[')[0];
        return TreePath.Name(outsidePath.TrimEnd('/', ' '));
    }

    /// <summary>Decides between two runtime declarations: the nearer program wins, and then the kind of file.</summary>
    private readonly record struct Rank(int ProgramDepth, SourceRank Source)
    {
        public bool Beats(Rank other) =>
            ProgramDepth == other.ProgramDepth ? Source > other.Source : ProgramDepth > other.ProgramDepth;
    }
}

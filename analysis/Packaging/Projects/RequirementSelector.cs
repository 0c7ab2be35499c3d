using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Picks the declarations that cover one kind of file, and drops those that another beats.</summary>
internal sealed class RequirementSelector
{
    private readonly Layout _layout;
    private readonly FileRole _purpose;
    private readonly Func<string, string?> _nameAt;
    private readonly List<Declarations> _read = [];
    private readonly List<DeclaredRequirement> _development = [];
    private readonly List<Unchecked> _cuts = [];

    /// <summary>By dependency, the claim with the highest rank so far.</summary>
    private readonly Dictionary<string, (int Rank, List<DeclaredRequirement> Entries)> _runtime = [];

    /// <param name="nameAt">The name of the project in a folder.</param>
    public RequirementSelector(Layout layout, FileRole purpose, Func<string, string?> nameAt)
    {
        (_layout, _purpose, _nameAt) = (layout, purpose, nameAt);
        for (var depth = 0; depth < layout.Layers.Count; depth++)
        {
            AddLayer(layout.Layers[depth], depth);
        }

        var installed = _runtime.Values.SelectMany(claim => claim.Entries);
        Requirements = [.. installed.Concat(_development.GroupBy(one => one.Key).SelectMany(Nearest)).Distinct()];
        var covered = Requirements.Select(one => one.Key).ToHashSet();
        Requirements.AddRange(layout.Layers.SelectMany(layer => Stubs(layer.Folder, covered)));
        AddLock();
    }

    private enum Claim { Variant, MainList, Manifest, Count }

    public List<DeclaredRequirement> Requirements { get; }

    public List<Unchecked> Problems =>
        [.. _read.SelectMany(found => found.Problems).Concat(_cuts).Concat(CutDeclarations.In(Requirements)).Distinct()];

    public HashSet<string> Files => [.. _read.SelectMany(found => found.Files)];

    /// <summary>An application takes the floor of each dependency that it does not bound from its lock file.</summary>
    private void AddLock()
    {
        if (Requirements.Count == 0 || _layout.Lock() is not { } locked)
        {
            return;
        }

        var bounded = Requirements.Where(one => one.Requirement.Specifier.LowerBound is not null);
        var boundedKeys = bounded.Select(one => one.Key).ToHashSet();
        Requirements.AddRange(locked.Requirements.Where(one => !boundedKeys.Contains(one.Key)));
        _read.Add(locked);
    }

    private void AddLayer(Layer layer, int depth)
    {
        var manifests = layer.Folder.Manifests;
        var publishes = manifests.Requirements.Exists(one => one.Kind == RequirementKind.Published);
        var isBeaten = publishes || layer.Kind == LayerKind.Part;
        var lists = layer.Folder.Lists.Where(list => list.Slot.Kind == RequirementKind.Development
            ? FileRoles.Covers(list.Slot.Group, _purpose) || layer.Kind == LayerKind.Development
            : list.IsMain || !isBeaten).ToList();
        _read.Add(manifests);
        _read.AddRange(lists.Select(list => list.Content));
        foreach (var one in Resolved(manifests))
        {
            // A Pipfile's bound beats a list exported from it; its bare name does not.
            var isBare = one is { Kind: RequirementKind.Listed, Requirement.Specifier.LowerBound: null };
            Add(one, isBare ? Claim.MainList : Claim.Manifest, IsDevelopment(one));
        }

        foreach (var list in lists.Where(list => !lists.Exists(other => Absorbs(other, list))))
        {
            foreach (var one in Resolved(list.Content))
            {
                Add(one, list.IsMain ? Claim.MainList : Claim.Variant, list.Slot.Kind == RequirementKind.Development);
            }
        }

        void Add(DeclaredRequirement one, Claim claim, bool isDevelopment)
        {
            if (layer.Kind == LayerKind.Development)
            {
                var isListed = one.Kind == RequirementKind.Listed;
                _development.Add(isListed ? one with { Kind = RequirementKind.Development } : one);
            }
            else if (!isDevelopment)
            {
                var isSpare = claim == Claim.Variant || (isBeaten && one.Kind != RequirementKind.Published);
                var rank = (int)claim + (layer.Kind == LayerKind.Program ? depth * (int)Claim.Count : 0);
                Offer(isSpare ? one with { Lifts = false } : one, rank);
            }
            else if (FileRoles.Covers(one.Group, _purpose))
            {
                _development.Add(one);
            }
        }
    }

    /// <summary>Stubs are installed for a type checker, which reads every file, so any group's count.</summary>
    private static IEnumerable<DeclaredRequirement> Stubs(ManifestFolder folder, HashSet<string> covered) =>
        folder.Lists.Where(list => FileRoles.OfGroup(list.Slot.Group) is FileRole.Tooling or FileRole.Development)
            .SelectMany(list => list.Content.Requirements)
            .Concat(folder.Manifests.Requirements)
            .Where(one => one.Kind == RequirementKind.Development && !covered.Contains(one.Key))
            .Where(one => one.Key.Split('-') is ["types", _, ..] or [_, .., "stubs"])
            .Select(one => one with { Lifts = false });

    /// <summary>A list that a main one includes is never installed without the rest of it.</summary>
    private static bool Absorbs(RequirementList outer, RequirementList inner) =>
        outer != inner && outer.IsMain && inner.Slot.Kind == RequirementKind.Listed
        && inner.Paths.Any(outer.Content.Files.Contains) && !outer.Paths.Any(inner.Content.Files.Contains);

    private static bool IsDevelopment(DeclaredRequirement one) =>
        one.Kind == RequirementKind.Development
        || (one.Kind == RequirementKind.Constraint && FileRoles.OfGroup(one.Group) != FileRole.Package);

    private void Offer(DeclaredRequirement one, int rank)
    {
        // A constraint installs nothing, so it only joins a claim; one from a list that is beaten does not even that.
        if (one.Kind == RequirementKind.Constraint)
        {
            _development.AddRange(one.Lifts ? [one] : []);
        }
        else if (!_runtime.TryGetValue(one.Key, out var claim) || claim.Rank < rank)
        {
            _runtime[one.Key] = (rank, [one]);
        }
        else if (claim.Rank == rank)
        {
            claim.Entries.Add(one);
        }
    }

    /// <summary>A bound in a group that is meant for such files beats those in the general groups.</summary>
    private IEnumerable<DeclaredRequirement> Nearest(IEnumerable<DeclaredRequirement> entries)
    {
        bool IsMeant(DeclaredRequirement one) => FileRoles.OfGroup(one.Group) == _purpose || one.Group.Length == 0;
        var hasOwn = entries.Any(one => one.Kind == RequirementKind.Development && IsMeant(one)
            && one.Requirement.Specifier.LowerBound is not null);
        return entries.Where(one => !hasOwn || IsMeant(one) || one.Kind == RequirementKind.Constraint);
    }

    /// <summary>
    /// Names each folder that is required, and replaces the project itself by the groups that it asks for.
    /// </summary>
    private IEnumerable<DeclaredRequirement> Resolved(Declarations found)
    {
        var groups = new OwnGroups(found.Toml.Exists ? found : _layout.Project.Manifests);
        var expanded = groups.Expand(found.Requirements.Where(one => _purpose != FileRole.Package || !IsDevelopment(one)));
        _cuts.AddRange(groups.Cut is { } cut ? [cut] : []);
        return expanded.Select(Named).OfType<DeclaredRequirement>();
    }

    private DeclaredRequirement? Named(DeclaredRequirement one)
    {
        if (one.Requirement is not { Name: DirectRequirement.Unnamed } unnamed)
        {
            return one;
        }

        var name = unnamed.Source.Location is { } folder
            ? _nameAt(folder) ?? TreePath.Name(folder)
            : TreePath.Name(one.Origin.Text.Split('[')[0].TrimEnd('/', ' '));
        return PackageName.IsValid(name) ? one with { Requirement = unnamed.Renamed(name) } : null;
    }
}

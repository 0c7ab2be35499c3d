using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Semantics;

/// <summary>One file of the project, and all that rules can ask about it. Each answer is worked out once.</summary>
internal sealed class CheckedFile(string path, BoundFile bound, Universe universe)
{
    private readonly Dictionary<World, Frame> _frames = [];

    public string Path { get; } = path;

    public BoundFile Bound { get; } = bound;

    public Universe Universe { get; } = universe;

    /// <summary>In the order in which they run; a function's body comes after the scope around it.</summary>
    public IReadOnlyList<Use> Uses => Bound.Uses;

    public Guards Guards => field ??= new Guards(this);

    /// <summary>The uses that read or write a name or an attribute, by that name.</summary>
    public ILookup<string, Use> Mentions => field ??= Uses.Where(use => use is NameUse or MemberUse)
        .ToLookup(use => use is NameUse name ? name.Name : ((MemberUse)use).Member.Name);

    /// <summary>For a private module, the places that import it.</summary>
    public IReadOnlyList<(CheckedFile File, Site Site)> Importers => field ??= PrivateUses.OfModule(this);

    /// <summary>What the file's code needs of its installation when it runs.</summary>
    public IReadOnlyList<Need> Needs => field ??= Bound.Summary.IsStub ? [] : [.. Semantics.Needs.Of(this)];

    /// <summary>The frame that gives the file's terms their meaning in one world. It lasts for this check.</summary>
    public Frame In(World world) =>
        _frames.TryGetValue(world, out var frame) ? frame : _frames[world] = new Frame(world.Importer.AtPath(Path));

    /// <summary>
    /// The frame of the newest releases that a place can run under, where promises are read. Null when its version
    /// tests shut out every release; what only a type checker reads is still held to them.
    /// </summary>
    public Frame? Newest(Site site) =>
        Guards.ReachOf(site) is { } reach ? In(reach.Newest) : site.IsDead ? In(Universe.Newest) : null;
}

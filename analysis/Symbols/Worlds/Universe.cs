using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Symbols;

/// <summary>
/// All the installations that one project can have. It belongs to one thread, as its worlds do; the summaries and
/// dependencies under it are shared.
/// </summary>
internal sealed class Universe(
    ISourceTree tree, Project project, Dependencies dependencies, SummaryStore summaries, MarkerAliases aliases)
{
    private readonly Dictionary<(PythonVersions, bool, int, string), World> _worlds = [];

    public Shelf Shelf { get; } = new(tree);

    public Project Project { get; } = project;

    public Dependencies Dependencies { get; } = dependencies;

    public SummaryStore Summaries { get; } = summaries;

    public MarkerAliases Aliases { get; } = aliases;

    public PythonVersions Pythons => Project.Python ?? PythonVersions.All;

    public World Floor => field ??= this[new Selection(Pythons, IsNewest: false)];

    public World Newest => field ??= this[new Selection(Pythons, IsNewest: true)];

    public World this[Selection selection]
    {
        get
        {
            var identity = selection.Identity;
            return _worlds.TryGetValue(identity, out var world)
                ? world
                : _worlds[identity] = new World(this, selection);
        }
    }
}

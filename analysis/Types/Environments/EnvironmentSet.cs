using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Types;

/// <summary>
/// All the installations that one project can have. It belongs to one thread, as its environments do; the summaries and
/// dependencies under it are shared.
/// </summary>
internal sealed class EnvironmentSet(
    ISourceTree tree, Project project, Dependencies dependencies, SummaryStore summaries, MarkerAliases aliases)
{
    private readonly Dictionary<(PythonVersions, bool, int, string), PythonEnvironment> _environments = [];

    public ModuleSource Source { get; } = new(tree);

    public Project Project { get; } = project;

    public Dependencies Dependencies { get; } = dependencies;

    public SummaryStore Summaries { get; } = summaries;

    public MarkerAliases Aliases { get; } = aliases;

    public PythonVersions Pythons => Project.Python ?? PythonVersions.All;

    public PythonEnvironment Floor => field ??= this[new EnvironmentKey(Pythons, IsNewest: false)];

    public PythonEnvironment Newest => field ??= this[new EnvironmentKey(Pythons, IsNewest: true)];

    public PythonEnvironment this[EnvironmentKey key]
    {
        get
        {
            var identity = key.Identity;
            if (!_environments.TryGetValue(identity, out var environment))
            {
                environment = new PythonEnvironment(this, key);
                _environments[identity] = environment;
            }

            return environment;
        }
    }
}

using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.References;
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
    private EnvironmentSet? _wholeProgram;
    private Func<FileUnderCheck>? _file;

    public ModuleSource Source { get; } = new(tree);

    public Project Project { get; } = project;

    public Dependencies Dependencies { get; } = dependencies;

    public SummaryStore Summaries { get; } = summaries;

    public MarkerAliases Aliases { get; } = aliases;

    /// <summary>Where the project spells a name. Unless set, the project has no other files.</summary>
    public ProjectReferences References { get; init; } = ProjectReferences.None(tree);

    public bool IsWholeProgram { get; private init; }

    /// <summary>
    /// The same installations under whole-program inference, which follows values through the project's other files
    /// and keeps what a value may be even when it may be something unknown too. That costs far more, so it is asked
    /// only about the uses that may come to a finding.
    /// </summary>
    public EnvironmentSet WholeProgram => IsWholeProgram ? this : _wholeProgram ??= CreateWholeProgram();

    public ProjectFlows Flows => WholeProgram.OwnFlows;

    /// <summary>Null when no file is being checked.</summary>
    public DuckTypes? DuckTypes => field ??= _file is null ? null : new DuckTypes(this, _file());

    public Evaluator Evaluator => field ??= new Evaluator(IsWholeProgram);

    public PythonVersions Pythons => Project.Python ?? PythonVersions.All;

    public PythonEnvironment Floor => field ??= this[new EnvironmentKey(Pythons, IsNewest: false)];

    public PythonEnvironment Newest => field ??= this[new EnvironmentKey(Pythons, IsNewest: true)];

    private ProjectFlows OwnFlows => field ??= new ProjectFlows(Floor);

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

    /// <summary>
    /// Forgets what whole-program inference found. Its budgets make an answer depend on the questions before it, so
    /// each file starts afresh, and gets the same findings whichever files are checked with it.
    /// </summary>
    public void StartFile(Func<FileUnderCheck> file)
    {
        _wholeProgram = null;
        _file = file;
    }

    private EnvironmentSet CreateWholeProgram() => new(Source.Files!, Project, Dependencies, Summaries, Aliases)
    {
        References = References,
        IsWholeProgram = true,
        _file = _file,
    };
}

using System.Collections.Concurrent;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Checking;

/// <summary>One pass over a request's files. It holds what its threads share, and gathers what is unchecked.</summary>
internal sealed class CheckSession(ReleaseLibrary library, CheckRequest request, CancellationToken cancellation) : IDisposable
{
    /// <summary>Each thread keeps its own worlds, so past this many they repeat more than they gain.</summary>
    private const int MostThreads = 8;

    private readonly ReleaseScope _scope = library.Begin(cancellation);
    private readonly SummaryStore _summaries = new(request.Paths.ToHashSet(), library.Cache, cancellation);
    private readonly ConcurrentDictionary<Project, Lazy<Dependencies>> _dependencies = new();
    private int _done;

    public ProjectFinder Projects { get; } = request.Projects ?? new ProjectFinder(request.Tree);

    public IReadOnlyList<Unchecked> Unchecked =>
    [
        .. _summaries.Unchecked
            .Concat(_dependencies.SelectMany(entry => entry.Key.Problems.Concat(entry.Value.Value.Unchecked)))
            .Distinct()
            .OrderBy(item => item.Subject, StringComparer.Ordinal)
            .ThenBy(item => item.Reason, StringComparer.Ordinal),
    ];

    /// <summary>Asks something of each file that can be read, and keeps the answers that are not null.</summary>
    public List<T> Ask<T>(Func<CheckedFile, T?> ask)
        where T : class
    {
        var threads = Math.Min(Environment.ProcessorCount, MostThreads);
        return [.. Workers.OnDeepStacks<string, T?>([.. request.Paths.Distinct()], threads, StartThread).OfType<T>()];

        Func<string, T?> StartThread()
        {
            var universes = new Dictionary<Project, EnvironmentSet>();
            return path =>
            {
                var answer = Ask(path, universes, ask);
                request.Progress?.Invoke(Interlocked.Increment(ref _done));
                return answer;
            };
        }
    }

    public void Dispose() => _scope.Dispose();

    private T? Ask<T>(string path, Dictionary<Project, EnvironmentSet> universes, Func<CheckedFile, T?> ask)
        where T : class
    {
        cancellation.ThrowIfCancellationRequested();
        if (_scope.IsOverdue)
        {
            _summaries.Report(new Unchecked(path, "the time for one check ran out before its turn"));
            return null;
        }

        if (_summaries.Take(new ModuleSource(request.Tree), path) is not { } bound)
        {
            return null;
        }

        var project = Projects.For(path, bound.Syntax.Text);
        if (!universes.TryGetValue(project, out var environments))
        {
            var dependencies = _dependencies.GetOrAdd(project, _ => new(() => new Dependencies(project, _scope))).Value;
            var options = request.Settings.Options;
            var aliases = new MarkerAliases(options.MarkerDecorators, options.MarkedSymbols);
            universes[project] = environments = new EnvironmentSet(request.Tree, project, dependencies, _summaries, aliases);
        }

        try
        {
            return ask(new CheckedFile(path, bound, environments));
        }
        catch (Exception error) when (UnreadableException.ReasonOf(error) is { } reason)
        {
            // Look-ups that were under way are left half done, so the worlds are made afresh.
            universes.Remove(project);
            _summaries.Report(new Unchecked(path, reason));
            return null;
        }
    }
}

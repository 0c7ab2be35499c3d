using System.Collections.Concurrent;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.References;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Checking;

/// <summary>One pass over a request's files. It holds what its threads share, and gathers what is unchecked.</summary>
internal sealed class CheckSession(ReleaseLibrary library, CheckRequest request, CancellationToken cancellation)
    : IDisposable
{
    /// <summary>Each thread keeps its own environments, so past this many they repeat more than they gain.</summary>
    private const int MostThreads = 8;

    private readonly Dictionary<string, Settings> _settingsByPath = SettingsByPath(request);
    private readonly ReleaseScope _scope = library.Begin(request.Paths.Count, cancellation);
    private readonly SummaryStore _summaries = new(request.Paths.ToHashSet(), library.Cache, cancellation);
    private readonly ConcurrentDictionary<Project, Lazy<Dependencies>> _dependencies = new();
    private readonly ConcurrentDictionary<string, ProjectReferences> _references = new();
    private int _done;

    public ProjectFinder Projects { get; } = request.Projects ?? new ProjectFinder(request.Tree);

    public IReadOnlyList<Unchecked> Unchecked
    {
        get
        {
            var ofProjects = _dependencies.SelectMany(entry => entry.Key.Problems.Concat(entry.Value.Value.Unchecked));
            var accepted = _settingsByPath.Values.Append(request.Settings)
                .SelectMany(settings => settings.AcceptedUnchecked)
                .ToHashSet();
            var items = UncheckedList.Of(_summaries.Unchecked.Concat(ofProjects));
            return items.ConvertAll(item => UncheckedList.Accept(item, accepted));
        }
    }

    /// <summary>The settings that choose the rules of one of the request's files.</summary>
    public Settings SettingsOf(string path) => _settingsByPath[path];

    /// <summary>Asks something of each file that can be read, and keeps the answers that are not null.</summary>
    public List<T> Ask<T>(Func<CheckedFile, T?> ask)
        where T : class
    {
        var threads = Math.Min(Environment.ProcessorCount, MostThreads);
        var answers = Workers.OnDeepStacks<string, T?>([.. request.Paths.Distinct()], threads, StartThread);
        return [.. answers.OfType<T>()];

        Func<string, T?> StartThread()
        {
            var environments = new Dictionary<(Project, RuleOptions), EnvironmentSet>();
            return path =>
            {
                var answer = Ask(path, environments, ask);
                request.Progress?.Invoke(Interlocked.Increment(ref _done));
                return answer;
            };
        }
    }

    public void Dispose() => _scope.Dispose();

    private static Dictionary<string, Settings> SettingsByPath(CheckRequest request)
    {
        var nearest = new NearestSettings(request.SettingsTree, request.Settings);
        var byPath = request.Paths.Distinct().ToDictionary(path => path, nearest.For);
        return request.FloorSettingsTree is { } tree ? FloorSettings.ReadAgain(byPath, tree) : byPath;
    }

    private T? Ask<T>(
        string path, Dictionary<(Project, RuleOptions), EnvironmentSet> ofThread, Func<CheckedFile, T?> ask)
        where T : class
    {
        cancellation.ThrowIfCancellationRequested();
        if (_scope.IsOverdue)
        {
            _summaries.Report(new Unchecked(path, "the time for one check ran out before its turn"));
            return null;
        }

        var source = new ModuleSource(request.Tree);
        using var turn = _summaries.WaitForTurn(source, path);
        if (_summaries.Take(source, path) is not { } bound)
        {
            return null;
        }

        var settings = SettingsOf(path);
        var project = settings.ApplyFloorsTo(Projects.For(path, bound.Syntax.Text));
        var options = settings.Options;
        if (!ofThread.TryGetValue((project, options), out var environments))
        {
            environments = CreateEnvironments(project, options);
            ofThread[(project, options)] = environments;
        }

        try
        {
            var file = new CheckedFile(path, bound, environments);
            environments.StartFile(() => new(path, bound.Uses, file.Imports.Dependencies, file.Imports.HasUnread));
            return ask(file);
        }
        catch (Exception error) when (UnreadableException.ReasonOf(error) is { } reason)
        {
            // Look-ups that were under way are left half done, so the environments are made afresh.
            ofThread.Remove((project, options));
            _summaries.Report(new Unchecked(path, reason));
            return null;
        }
    }

    private EnvironmentSet CreateEnvironments(Project project, RuleOptions options)
    {
        var dependencies = _dependencies.GetOrAdd(project, _ => new(() => new Dependencies(project, _scope)));
        var aliases = new MarkerAliases(options.MarkerDecorators, options.MarkedSymbols);
        return new EnvironmentSet(request.Tree, project, dependencies.Value, _summaries, aliases)
        {
            References = _references.GetOrAdd(project.Root, ReferencesUnder),
        };
    }

    private ProjectReferences ReferencesUnder(string folder)
    {
        var sources = new SourceFiles(request.Tree, request.Settings) { Skips = request.Skips };
        var folders = new ProjectFolders(folder, sources.In, VersionOf);
        return new ProjectReferences(request.Tree, folders, library.Cache, cancellation);
    }

    private string? VersionOf(string folder) =>
        request.FolderVersion(folder) is { } version ? $"{version} {request.Settings.Exclusions}" : null;
}

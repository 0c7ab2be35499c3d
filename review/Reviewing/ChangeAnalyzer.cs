using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;
using Floorwalker.Review.Commits;
using Floorwalker.Review.Hosting;

namespace Floorwalker.Review.Reviewing;

/// <summary>Runs the analysis on a change, with the releases that its repository may see.</summary>
internal sealed class ChangeAnalyzer : IDisposable
{
    private readonly BotSettings _host;
    private readonly ReleaseLibrary[] _libraries;
    private readonly ChangeCheck _withIndex;
    private readonly ChangeCheck _withoutIndex;

    public ChangeAnalyzer(BotSettings host, ICache cache)
    {
        _host = host;
        _libraries = [Library(host.IndexUrl?.OriginalString), Library(null)];
        _withIndex = new ChangeCheck(new Checker(_libraries[0]));
        _withoutIndex = new ChangeCheck(new Checker(_libraries[1]));

        ReleaseLibrary Library(string? index) =>
            new(new ReleaseOptions { IndexUrl = index, FindLinks = host.FindLinks, Cache = cache });
    }

    /// <summary>Trees block on the network, which must not starve the threads that answer webhooks.</summary>
    public static Task<T> OnOwnThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public Task<Judgement> RunAsync(string repository, Change change, CancellationToken cancellation) =>
        OnOwnThread(() => Run(_host.IndexServes(repository) ? _withIndex : _withoutIndex, change, cancellation));

    public void Dispose() => Array.ForEach(_libraries, library => library.Dispose());

    private static Judgement Run(ChangeCheck check, Change change, CancellationToken cancellation)
    {
        Settings settings;
        try
        {
            settings = Settings.Read(change.BaseTip);
        }
        catch (CannotRunException error)
        {
            var obstacle = $"the base branch's settings are not valid: {error.Message}";
            return new Judgement(change, new Report([], [], 0), null, obstacle);
        }

        var report = check.Run(change.MergeBase, change.Head, change.AllFiles(), settings, cancellation);
        return new Judgement(change, report, settings.FailOn);
    }
}

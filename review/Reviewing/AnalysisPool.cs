using Floorwalker.Analysis.Checking;
using Floorwalker.Review.GitHub;
using Floorwalker.Review.Telemetry;

namespace Floorwalker.Review.Reviewing;

/// <summary>
/// Bounds the analyses that run at once, which are what costs memory and processor time. A job holds a place only
/// while it analyses, and none while it waits to write.
/// </summary>
internal sealed class AnalysisPool(ReleaseLibraries libraries, BotTelemetry telemetry) : IDisposable
{
    /// <summary>More than there are cores, since an analysis also waits for files and releases.</summary>
    private static readonly int Places = Math.Max(8, 2 * Environment.ProcessorCount);

    private readonly SemaphoreSlim _places = new(Places);

    /// <summary>Trees block on the network, which must not starve the threads that answer webhooks.</summary>
    public static Task<T> OnOwnThread<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <param name="analyze">Is given a checker with the releases that the repository may see.</param>
    public async Task<T> RunAsync<T>(
        RemoteRepository repository, Func<Checker, T> analyze, CancellationToken cancellation)
    {
        var checker = new Checker(await libraries.ForAsync(repository.FullName, cancellation));
        await _places.WaitAsync(cancellation);
        try
        {
            using var trace = telemetry.StartAnalysis();
            return await OnOwnThread(() => analyze(checker));
        }
        finally
        {
            _places.Release();
        }
    }

    public void Dispose() => _places.Dispose();
}

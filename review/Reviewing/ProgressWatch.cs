using Floorwalker.Review.GitHub;

namespace Floorwalker.Review.Reviewing;

/// <summary>Shows a check run as in progress while its analysis is slow, or is held up by an outage.</summary>
internal sealed class ProgressWatch(CheckRunWriter run, TimeProvider time, CancellationToken job)
{
    /// <summary>A quicker review shows no run in progress, which saves a write and the pause after it.</summary>
    private static readonly TimeSpan ShowProgressAfter = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan LookForPushEvery = TimeSpan.FromSeconds(10);

    /// <returns>Null when a push has superseded the analysis.</returns>
    public async Task<AnalysisResult?> WatchAsync(
        Func<CancellationToken, Task<AnalysisResult>> analyze, Func<Task<bool>> isCurrent)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(job);
        var work = analyze(stop.Token);
        try
        {
            if (!await EndsWithinAsync(work, ShowProgressAfter, stop.Token))
            {
                await run.StartAsync();
            }

            while (!await EndsWithinAsync(work, LookForPushEvery, stop.Token))
            {
                if (!await isCurrent())
                {
                    return null;
                }
            }

            return await work;
        }
        catch (Exception error) when (Outage.In(error) is { } outage)
        {
            await run.ShowWaitingAsync(outage.Message).Succeeds();
            throw;
        }
        finally
        {
            await stop.CancelAsync();
        }
    }

    private async Task<bool> EndsWithinAsync(Task work, TimeSpan wait, CancellationToken stop)
    {
        await Task.WhenAny(work, Task.Delay(wait, time, stop));
        stop.ThrowIfCancellationRequested();
        return work.IsCompleted;
    }
}

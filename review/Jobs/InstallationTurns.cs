namespace Floorwalker.Review.Jobs;

/// <summary>
/// Decides which jobs may run side by side in one process, so that no installation takes all of a host and first
/// reports give way to reviews. A job that is refused stays in its queue, where it holds nothing.
/// </summary>
internal sealed class InstallationTurns
{
    /// <summary>An installation writes once a second, so more of its jobs would only wait for one another.</summary>
    public const int MostPerInstallation = 3;

    private const int MostInBackground = 2;

    private readonly Lock _gate = new();
    private readonly Dictionary<string, Job> _runningByLock = [];

    /// <summary>Gives the job a turn, unless there is no room or another job works on its pull request.</summary>
    public bool TryBegin(Job job)
    {
        lock (_gate)
        {
            return HasRoomFor(job) && _runningByLock.TryAdd(job.LockKey, job);
        }
    }

    public void End(Job job)
    {
        lock (_gate)
        {
            _runningByLock.Remove(job.LockKey);
        }
    }

    private bool HasRoomFor(Job job)
    {
        var running = _runningByLock.Values;
        var ofInstallation = running.Count(other => other.Installation == job.Installation);
        if (!job.IsBackground)
        {
            return ofInstallation < MostPerInstallation;
        }

        return ofInstallation == 0 && running.Count(other => other.IsBackground) < MostInBackground;
    }
}

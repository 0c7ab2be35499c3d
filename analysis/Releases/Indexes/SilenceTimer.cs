namespace Floorwalker.Analysis.Releases;

/// <summary>Cancels a request when its server has sent nothing for too long, or when the check is cancelled.</summary>
internal sealed class SilenceTimer : IDisposable
{
    private readonly TimeSpan _patience;
    private readonly CancellationTokenSource _timer;
    private readonly CancellationTokenSource _either;

    public SilenceTimer(ReleaseOptions options, CancellationToken cancellation)
    {
        _patience = options.Patience;
        _timer = new(_patience, options.Clock);
        _either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, _timer.Token);
    }

    public CancellationToken Token => _either.Token;

    /// <summary>Called whenever something arrives.</summary>
    public void Restart() => _timer.CancelAfter(_patience);

    public void Dispose()
    {
        _either.Dispose();
        _timer.Dispose();
    }
}

using System.Threading.Channels;

namespace Floorwalker.Review.GitHub;

/// <summary>Keeps one credential within GitHub's limits: writes one at a time, and nothing while limited.</summary>
internal sealed class Throttle(TimeSpan writePause, TimeProvider time)
{
    private readonly Channel<bool> _turn = Channel.CreateBounded<bool>(1);
    private long? _lastWrite;
    private long _limitedUntilTicks;

    /// <exception cref="RateLimitedException">GitHub has asked for a wait that is not over.</exception>
    public void EnsureOpen()
    {
        var left = Interlocked.Read(ref _limitedUntilTicks) - time.GetUtcNow().UtcTicks;
        if (left > 0)
        {
            throw new RateLimitedException(TimeSpan.FromTicks(left));
        }
    }

    public RateLimitedException Close(TimeSpan wait)
    {
        Interlocked.Exchange(ref _limitedUntilTicks, (time.GetUtcNow() + wait).UtcTicks);
        return new RateLimitedException(wait);
    }

    public async Task<T> WriteAsync<T>(Func<Task<T>> write, CancellationToken cancellation)
    {
        await _turn.Writer.WriteAsync(true, cancellation);
        try
        {
            // A timer may fire a little early, so the clock has the last word.
            while (PauseLeft() is { Ticks: > 0 } left)
            {
                await Task.Delay(left + TimeSpan.FromMilliseconds(1), time, cancellation);
            }

            return await write();
        }
        finally
        {
            _lastWrite = time.GetTimestamp();
            _turn.Reader.TryRead(out _);
        }
    }

    private TimeSpan PauseLeft() => _lastWrite is { } last ? writePause - time.GetElapsedTime(last) : TimeSpan.Zero;
}

using System.Threading.Channels;

namespace Floorwalker.Review.GitHub;

/// <summary>Keeps one credential within GitHub's limits: writes one at a time, and nothing while limited.</summary>
internal sealed class Throttle(TimeSpan writePause, TimeProvider time)
{
    private readonly Channel<bool> turn = Channel.CreateBounded<bool>(1);
    private long? lastWrite;
    private long limitedUntilTicks;

    /// <exception cref="RateLimitedException">GitHub has asked for a wait that is not over.</exception>
    public void EnsureOpen()
    {
        var left = Interlocked.Read(ref limitedUntilTicks) - time.GetUtcNow().UtcTicks;
        if (left > 0)
        {
            throw new RateLimitedException(TimeSpan.FromTicks(left));
        }
    }

    public RateLimitedException Close(TimeSpan wait)
    {
        Interlocked.Exchange(ref limitedUntilTicks, (time.GetUtcNow() + wait).UtcTicks);
        return new RateLimitedException(wait);
    }

    public async Task<T> WriteAsync<T>(Func<Task<T>> write, CancellationToken cancellation)
    {
        await turn.Writer.WriteAsync(true, cancellation);
        try
        {
            // A timer may fire a little early, so the clock has the last word.
            while (lastWrite is { } last && writePause - time.GetElapsedTime(last) is { Ticks: > 0 } left)
            {
                await Task.Delay(left + TimeSpan.FromMilliseconds(1), time, cancellation);
            }

            return await write();
        }
        finally
        {
            lastWrite = time.GetTimestamp();
            turn.Reader.TryRead(out _);
        }
    }
}

/// <summary>GitHub asks for a wait. It is nobody's fault, so it spends none of a job's tries.</summary>
internal sealed class RateLimitedException(TimeSpan wait) : Exception("GitHub's rate limit was reached.")
{
    /// <summary>What GitHub asks for when it names no time.</summary>
    public static readonly TimeSpan UsualWait = TimeSpan.FromMinutes(1);

    public TimeSpan Wait => wait;
}

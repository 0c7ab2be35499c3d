using Microsoft.Extensions.Time.Testing;

namespace Floorwalker.Review.Tests.Hosts;

/// <summary>
/// A clock that skips short waits, such as the pause between writes. Longer ones, which are time limits, end only
/// when a test advances it.
/// </summary>
public sealed class SkippingClock() : FakeTimeProvider(DateTimeOffset.FromUnixTimeSeconds(UnixNow))
{
    private static readonly TimeSpan LongestSkipped = TimeSpan.FromSeconds(1.5);

    private static long UnixNow => DateTimeOffset.UtcNow.ToUnixTimeSeconds();

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        if (dueTime < TimeSpan.Zero || dueTime > LongestSkipped)
        {
            return base.CreateTimer(callback, state, dueTime, period);
        }

        Advance(dueTime);
        return System.CreateTimer(callback, state, TimeSpan.Zero, period);
    }
}

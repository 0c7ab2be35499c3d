using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http;

namespace Floorwalker.Testing.Indexes;

/// <summary>
/// A clock for a client of an index. The short waits between attempts end at once, and the time-out of a request
/// comes only when the server decides to stay silent.
/// </summary>
public sealed class HurriedClock : TimeProvider
{
    private static readonly TimeSpan LongestBackOff = TimeSpan.FromSeconds(9);

    private readonly ConcurrentDictionary<HeldTimer, bool> _timeouts = new();

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        if (dueTime <= LongestBackOff)
        {
            return System.CreateTimer(callback, state, TimeSpan.Zero, period);
        }

        var timer = new HeldTimer(() => callback(state), this);
        _timeouts[timer] = true;
        return timer;
    }

    /// <summary>Answers a request with nothing, for longer than its client will wait.</summary>
    public Task StaySilent(HttpContext context)
    {
        foreach (var timer in _timeouts.Keys)
        {
            timer.Fire();
        }

        return Task.Delay(Timeout.Infinite, context.RequestAborted);
    }

    private sealed class HeldTimer(Action fire, HurriedClock clock) : ITimer
    {
        public void Fire() => fire();

        public bool Change(TimeSpan dueTime, TimeSpan period) => true;

        public void Dispose() => clock._timeouts.TryRemove(this, out _);

        public ValueTask DisposeAsync()
        {
            Dispose();
            return ValueTask.CompletedTask;
        }
    }
}

using System.Diagnostics;

namespace Floorwalker.Testing;

/// <summary>Waits for another process. The limit is for a hang, never a measure of speed.</summary>
public static class Eventually
{
    public static Task TrueAsync(string what, Func<bool> holds) => TrueAsync(what, () => Task.FromResult(holds()));

    public static async Task TrueAsync(string what, Func<Task<bool>> holds, int minutes = 3)
    {
        var waited = Stopwatch.StartNew();
        while (!await holds())
        {
            if (waited.Elapsed > TimeSpan.FromMinutes(minutes))
            {
                throw new TimeoutException($"Waited in vain until {what}.");
            }

            await Task.Delay(TimeSpan.FromMilliseconds(40));
        }
    }
}

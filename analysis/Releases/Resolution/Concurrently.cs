using System.Runtime.ExceptionServices;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases.Resolution;

/// <summary>
/// Runs work that blocks on the network. The thread pool would starve, since the HTTP client needs it too.
/// </summary>
internal static class Concurrently
{
    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> map)
    {
        var results = new TResult[items.Count];
        var next = -1;
        ExceptionDispatchInfo? failure = null;
        var helpers = new List<Thread>();
        for (var count = 1; count < Math.Min(items.Count, Limits.Connections); count++)
        {
            helpers.Add(new(Work) { IsBackground = true });
            helpers[^1].Start();
        }

        Work();
        helpers.ForEach(helper => helper.Join());
        failure?.Throw();
        return results;

        void Work()
        {
            try
            {
                while (failure is null && Interlocked.Increment(ref next) is var index && index < items.Count)
                {
                    results[index] = map(items[index]);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
        }
    }
}

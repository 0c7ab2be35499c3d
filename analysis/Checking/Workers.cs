using System.Runtime.ExceptionServices;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Checking;

/// <summary>Runs analysis on threads of its own, since it blocks on downloads and needs a deep stack.</summary>
internal static class Workers
{
    /// <summary>Each thread keeps its own worlds, so past this many they repeat more than they gain.</summary>
    private const int MostThreads = 8;

    /// <param name="start">Makes one thread's way of doing an item.</param>
    public static TResult[] Map<TItem, TResult>(IReadOnlyList<TItem> items, Func<Func<TItem, TResult>> start)
    {
        var results = new TResult[items.Count];
        var next = -1;
        ExceptionDispatchInfo? failure = null;
        var threads = Enumerable.Range(0, Math.Min(items.Count, Math.Min(Environment.ProcessorCount, MostThreads)))
            .Select(_ => new Thread(Work, Limits.StackBytes) { IsBackground = true }).ToList();
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());
        failure?.Throw();
        return results;

        void Work()
        {
            try
            {
                var perform = start();
                while (failure is null && Interlocked.Increment(ref next) is var index && index < items.Count)
                {
                    results[index] = perform(items[index]);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
        }
    }
}

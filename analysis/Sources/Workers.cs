using System.Runtime.ExceptionServices;

namespace Floorwalker.Analysis.Sources;

/// <summary>
/// Shares work among threads of its own. Analysis blocks on downloads, which would starve the thread pool that the
/// HTTP client needs, and it walks trees, which takes a deep stack.
/// </summary>
internal static class Workers
{
    /// <summary>For work that waits on the network, or on nothing when there is only one thread.</summary>
    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, int threads, Func<T, TResult> map) =>
        Math.Min(threads, items.Count) > 1 ? OnDeepStacks(items, threads, () => map) : [.. items.Select(map)];

    /// <param name="start">Makes one thread's way of doing an item.</param>
    public static TResult[] OnDeepStacks<T, TResult>(IReadOnlyList<T> items, int threads, Func<Func<T, TResult>> start)
    {
        var results = new TResult[items.Count];
        var next = -1;
        ExceptionDispatchInfo? failure = null;
        var workers = Enumerable.Range(0, Math.Min(items.Count, threads))
            .Select(_ => new Thread(Work, Limits.StackBytes) { IsBackground = true }).ToList();
        workers.ForEach(worker => worker.Start());
        workers.ForEach(worker => worker.Join());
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

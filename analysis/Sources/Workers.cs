using System.Runtime.ExceptionServices;

namespace Floorwalker.Analysis.Sources;

/// <summary>
/// Shares work among threads of its own. Analysis blocks on downloads, which would starve the thread pool that the
/// HTTP client needs, and it walks trees, which takes a deep stack.
/// </summary>
internal static class Workers
{
    /// <summary>For work that waits on the network, or on nothing when there is only one thread.</summary>
    public static TResult[] Map<T, TResult>(IReadOnlyList<T> items, int threads, Func<T, TResult> map)
    {
        if (ThreadCount(items.Count, threads) > 1)
        {
            return OnDeepStacks(items, threads, () => map);
        }

        return [.. items.Select(map)];
    }

    /// <summary>The same for tasks that give no result.</summary>
    public static void Run(IReadOnlyList<Action> tasks, int threads) => Map(tasks, threads, task =>
    {
        task();
        return task;
    });

    /// <param name="start">Makes one thread's way of doing an item.</param>
    /// <exception cref="CannotRunException">The system allows no thread at all.</exception>
    public static TResult[] OnDeepStacks<T, TResult>(IReadOnlyList<T> items, int threads, Func<Func<T, TResult>> start)
    {
        var results = new TResult[items.Count];
        var next = -1;
        ExceptionDispatchInfo? failure = null;
        foreach (var worker in StartThreads(ThreadCount(items.Count, threads), Work))
        {
            worker.Join();
        }

        failure?.Throw();
        return results;

        void Work()
        {
            try
            {
                var perform = start();
                for (var index = TakeIndex(); failure is null && index < items.Count; index = TakeIndex())
                {
                    results[index] = perform(items[index]);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
        }

        int TakeIndex() => Interlocked.Increment(ref next);
    }

    private static int ThreadCount(int items, int wanted) =>
        Math.Min(Math.Min(items, wanted), AddressSpace.MostThreads);

    /// <summary>Starts as many as the system allows, since those that do start share all the work.</summary>
    private static List<Thread> StartThreads(int count, ThreadStart work)
    {
        var started = new List<Thread>();
        try
        {
            while (started.Count < count)
            {
                var thread = new Thread(work, AddressSpace.StackBytes) { IsBackground = true };
                thread.Start();
                started.Add(thread);
            }
        }
        catch (OutOfMemoryException error)
        {
            if (started.Count == 0)
            {
                throw CannotRunException.OutOfMemory(error);
            }
        }

        return started;
    }
}

using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Immutable;

namespace Floorwalker.Analysis.Binding;

/// <summary>A file's uses, in the order in which they run. Threads may share it.</summary>
internal sealed class UseList(ImmutableArray<Use> uses) : IReadOnlyList<Use>
{
    private readonly ConcurrentDictionary<Type, object> _byKind = new(concurrencyLevel: 1, capacity: 8);

    public int Count => uses.Length;

    public Use this[int index] => uses[index];

    /// <summary>The uses of one kind. They are picked out once, so it is cheap to ask for each use.</summary>
    public IReadOnlyList<T> Of<T>()
        where T : Use => (List<T>)_byKind.GetOrAdd(typeof(T), static (_, all) => Pick<T>(all), uses);

    public IEnumerator<Use> GetEnumerator() => uses.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static List<T> Pick<T>(ImmutableArray<Use> all)
        where T : Use
    {
        var picked = new List<T>();
        foreach (var use in all)
        {
            if (use.GetType() == typeof(T))
            {
                picked.Add((T)use);
            }
        }

        return picked;
    }
}

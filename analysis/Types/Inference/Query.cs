using System.Runtime.InteropServices;

namespace Floorwalker.Analysis.Types;

internal enum QueryState
{
    Open,
    Running,

    /// <summary>Its value rests on that of a query which is still running, and may be worked out again.</summary>
    Provisional,

    Final,
}

/// <summary>One value that is worked out on demand and then remembered, even where it depends on itself.</summary>
internal sealed class Query
{
    /// <summary>While it runs, what a cycle sees: unknown at first, and then the result of the last round.</summary>
    public Value Value { get; set; } = Value.Unknown;

    public QueryState State { get; set; }

    /// <summary>Its number in the order of starting; once provisional, that of the query which it rests on.</summary>
    public long Index { get; set; }

    public bool WasReadWhileRunning { get; set; }

    /// <summary>The query that a table keeps under a key, which is added when it is first asked for.</summary>
    public static Query In<TKey>(Dictionary<TKey, Query> table, TKey key)
        where TKey : notnull
    {
        ref var query = ref CollectionsMarshal.GetValueRefOrAddDefault(table, key, out _);
        query ??= new Query();
        return query;
    }
}

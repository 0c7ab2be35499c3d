namespace Floorwalker.Analysis.Types;

/// <summary>
/// Runs queries that may depend on each other. It finds each cycle as Tarjan's algorithm does, and repeats the whole
/// cycle until its values settle. So in <c>node = Tree()</c> followed by a loop of <c>node = node.left()</c>, the
/// second round knows what <c>left</c> is called on.
/// </summary>
internal sealed class FixedPointSolver
{
    /// <summary>No real chain of definitions comes near this; a made-up one must not overflow the stack.</summary>
    private const int DeepestQuery = 1_000;

    private const long NoCycle = long.MaxValue;

    private readonly List<Query> _provisional = [];
    private long _started;
    private long _oldestRead = NoCycle;
    private bool _hasChanged;

    /// <summary>How many queries are running.</summary>
    public int Depth { get; private set; }

    /// <param name="mostRounds">How often a cycle that starts at this query may be worked out.</param>
    public Value Solve<TState>(Query query, int mostRounds, TState state, Func<TState, Value> compute)
    {
        if (query.State != QueryState.Open)
        {
            return Read(query);
        }

        if (Depth >= DeepestQuery)
        {
            return Value.Unknown;
        }

        var oldestReadBefore = _oldestRead;
        var hadChanged = _hasChanged;
        var firstProvisional = _provisional.Count;
        query.State = QueryState.Running;
        query.Index = _started++;

        Depth++;
        RunRound(query, state, compute);
        for (var round = 1; round < mostRounds && _oldestRead == query.Index && _hasChanged; round++)
        {
            Release(firstProvisional, QueryState.Open);
            RunRound(query, state, compute);
        }

        Depth--;

        if (_oldestRead < query.Index)
        {
            query.State = QueryState.Provisional;
            query.Index = _oldestRead;
            _provisional.Add(query);
            _oldestRead = Math.Min(_oldestRead, oldestReadBefore);
            _hasChanged |= hadChanged;
        }
        else
        {
            query.State = QueryState.Final;
            Release(firstProvisional, QueryState.Final);
            _oldestRead = oldestReadBefore;
            _hasChanged = hadChanged;
        }

        return query.Value;
    }

    private Value Read(Query query)
    {
        if (query.State != QueryState.Final)
        {
            query.WasReadWhileRunning |= query.State == QueryState.Running;
            _oldestRead = Math.Min(_oldestRead, query.Index);
        }

        return query.Value;
    }

    private void RunRound<TState>(Query query, TState state, Func<TState, Value> compute)
    {
        _oldestRead = NoCycle;
        _hasChanged = false;
        query.WasReadWhileRunning = false;
        var value = compute(state);
        _hasChanged |= query.WasReadWhileRunning && !value.AddsNothingTo(query.Value);
        query.Value = value;
    }

    private void Release(int first, QueryState state)
    {
        for (var i = first; i < _provisional.Count; i++)
        {
            _provisional[i].State = state;
        }

        _provisional.RemoveRange(first, _provisional.Count - first);
    }
}

namespace Floorwalker.Analysis.Binding;

/// <summary>What each name of one scope holds at one point. A branch keeps only its own changes.</summary>
internal sealed class Flow(Flow? before = null)
{
    /// <summary>Past this many branches, which of them bound a name is not worth remembering.</summary>
    private const int MostChoices = 16;

    private readonly Flow? _before = before;
    private Dictionary<string, (Term Value, bool IsNarrowing)>? _own;

    public Term this[string name]
    {
        get
        {
            for (var flow = this; flow is not null; flow = flow._before)
            {
                if (flow._own is not null && flow._own.TryGetValue(name, out var entry))
                {
                    return entry.Value;
                }
            }

            return Term.Unbound;
        }

        set => Set(name, value, isNarrowing: false);
    }

    /// <summary>Records what a test has shown of a name. It is forgotten where branches meet.</summary>
    public void Narrow(string name, Term value)
    {
        var wasAssignedHere = _own is not null && _own.TryGetValue(name, out var entry) && !entry.IsNarrowing;
        Set(name, value, isNarrowing: !wasAssignedHere);
    }

    /// <summary>Takes in the branches that come out of a statement. The first whose test holds is taken.</summary>
    public void Join(IReadOnlyList<(Term Test, Flow Flow)> branches)
    {
        if (branches.Count == 1)
        {
            Adopt(branches[0].Flow);
            return;
        }

        var merged = new Dictionary<string, Term>();
        foreach (var (name, value) in branches.SelectMany(branch => branch.Flow.Assignments))
        {
            if (branches.Count > MostChoices)
            {
                merged[name] = Term.Either(merged.GetValueOrDefault(name) ?? this[name], value);
            }
            else if (!merged.ContainsKey(name))
            {
                merged[name] = Choice(name, branches);
            }
        }

        foreach (var (name, value) in merged)
        {
            this[name] = value;
        }
    }

    private IEnumerable<(string Name, Term Value)> Assignments =>
        _own?.Where(entry => !entry.Value.IsNarrowing).Select(entry => (entry.Key, entry.Value.Value)) ?? [];

    /// <summary>What a name holds after the branches, as <c>a if first else b if second else c</c>.</summary>
    private static Term Choice(string name, IReadOnlyList<(Term Test, Flow Flow)> branches)
    {
        var choice = branches[^1].Flow[name];
        for (var i = branches.Count - 2; i >= 0; i--)
        {
            choice = Term.Choose(branches[i].Test, branches[i].Flow[name], choice);
        }

        return choice;
    }

    private void Set(string name, Term value, bool isNarrowing)
    {
        _own ??= [];
        _own[name] = (value, isNarrowing);
    }

    private void Adopt(Flow only)
    {
        foreach (var (name, (value, isNarrowing)) in only._own ?? [])
        {
            if (isNarrowing)
            {
                Narrow(name, value);
            }
            else
            {
                this[name] = value;
            }
        }
    }
}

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

        set => (_own ??= [])[name] = (value, false);
    }

    /// <summary>Records what a test has shown of a name. It is forgotten where branches meet.</summary>
    public void Narrow(string name, Term value) =>
        (_own ??= [])[name] = (value, !_own.TryGetValue(name, out var entry) || entry.IsNarrowing);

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
                merged[name] = branches.SkipLast(1).Reverse().Aggregate(
                    branches[^1].Flow[name], (rest, branch) => Term.Choose(branch.Test, branch.Flow[name], rest));
            }
        }

        foreach (var (name, value) in merged)
        {
            this[name] = value;
        }
    }

    private IEnumerable<(string Name, Term Value)> Assignments =>
        _own?.Where(entry => !entry.Value.IsNarrowing).Select(entry => (entry.Key, entry.Value.Value)) ?? [];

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

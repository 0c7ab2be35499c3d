using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Packaging;

/// <summary>The names of the module or of one call, and the condition under which the current statement runs.</summary>
internal sealed class SetupScope(SetupBudget budget, SetupScope? caller = null, FunctionDefinition? function = null)
{
    public SetupBudget Budget => budget;

    public SetupScope Module => caller?.Module ?? this;

    public int CallDepth { get; } = caller is null ? 0 : caller.CallDepth + 1;

    public Dictionary<string, SetupValue> Names { get; set; } = [];

    public SetupCondition When { get; set; } = caller?.When ?? SetupCondition.Always;

    public List<SetupOption> Returns { get; } = [];

    /// <summary>The keywords of each call of <c>setup()</c>.</summary>
    public List<(SetupCondition When, TableValue Keywords)> Setups { get; } = caller?.Setups ?? [];

    /// <summary>What the call gives: each return counts where those before it were not taken.</summary>
    public SetupValue? Result
    {
        get
        {
            var untaken = SetupCondition.Always;
            var options = new List<SetupOption>();
            foreach (var (when, value) in Returns)
            {
                options.Add(new(untaken.And(when), value));
                untaken = untaken.And(when.Not);
            }

            return options.Count == 0 ? null : ChoiceValue.Among(options);
        }
    }

    public bool IsInside(FunctionDefinition called) =>
        ReferenceEquals(function, called) || caller?.IsInside(called) == true;

    public SetupValue Find(NameExpression name) =>
        Names.GetValueOrDefault(name.Name)
        ?? Module.Names.GetValueOrDefault(name.Name)
        ?? new UnknownValue(name.Span);

    /// <summary>Runs work under a further condition.</summary>
    public void Under(SetupCondition condition, Action work)
    {
        var outer = When;
        When = outer.And(condition);
        work();
        When = outer;
    }

    /// <summary>Sets a table's entry. Under a condition, the old value stays for the other case.</summary>
    public void Store(SetupValue receiver, SetupValue key, SetupValue value, Span at)
    {
        foreach (var table in budget.Options<TableValue>(receiver))
        {
            if (key is not TextValue { Text: var name })
            {
                table.Rest = new(at);
            }
            else if (When != SetupCondition.Always && table.Entries.TryGetValue(name, out var old))
            {
                table.Entries[name] = ChoiceValue.Between(When, value, old);
            }
            else
            {
                table.Entries[name] = ChoiceValue.Of(When, value);
            }
        }
    }

    /// <summary>Adds to each list that the receiver may be.</summary>
    public void Extend(SetupValue receiver, List<SetupValue> items)
    {
        foreach (var list in budget.Options<ListValue>(receiver))
        {
            budget.Spend(items.Count);
            list.Items.AddRange(items.Select(item => ChoiceValue.Of(When, item)));
        }
    }

    /// <summary>Copies one table's entries into another, as <c>update</c> and <c>**</c> do.</summary>
    public void Merge(SetupValue receiver, SetupValue source, Span at)
    {
        foreach (var (when, option) in budget.Flatten(source))
        {
            if (option is TableValue table)
            {
                Under(when, () => StoreAll(receiver, table, at));
            }

            if (option is not TableValue { Rest: null })
            {
                Store(receiver, new UnknownValue(at), option, at);
            }
        }
    }

    public SetupValue Merged(List<SetupValue> sources, Span at) =>
        Fresh(new TableValue(), table => sources.ForEach(source => Merge(table, source, at)));

    /// <summary>Builds a new value, whose parts do not depend on why this statement runs.</summary>
    public SetupValue Fresh(SetupValue empty, Action<SetupValue> fill)
    {
        var outer = When;
        When = SetupCondition.Always;
        fill(empty);
        When = outer;
        return empty;
    }

    private void StoreAll(SetupValue receiver, TableValue source, Span at)
    {
        // A copy, since a table may be merged into itself.
        foreach (var (key, value) in source.Entries.ToList())
        {
            Store(receiver, new TextValue(key, at), value, at);
        }
    }
}

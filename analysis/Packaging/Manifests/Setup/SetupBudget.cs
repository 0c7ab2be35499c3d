using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>
/// Bounds the work and the stack that reading one <c>setup.py</c> takes, and so also its walks of values.
/// </summary>
internal sealed class SetupBudget
{
    private const int MaxSteps = 1_000_000;
    private const int Deepest = 200;

    private int _steps;
    private int _depth;

    public int Line { get; set; } = 1;

    public void Spend(int steps)
    {
        _steps += steps;
        if (_steps > MaxSteps || _depth > Deepest)
        {
            throw new UnreadableException($"it computes too much to be followed, at line {Line}");
        }
    }

    public T Nested<T>(Func<T> work)
    {
        _depth++;
        Spend(1);
        var result = work();
        _depth--;
        return result;
    }

    /// <summary>
    /// The values that one may be, each with its condition; with <paramref name="openLists"/>, their items.
    /// </summary>
    public List<(SetupCondition When, SetupValue Value)> Flatten(SetupValue value, bool openLists = false)
    {
        var leaves = new List<(SetupCondition, SetupValue)>();
        var waiting = new Stack<(SetupCondition When, SetupValue Value)>([(SetupCondition.Always, value)]);
        while (waiting.TryPop(out var next))
        {
            var parts = next.Value switch
            {
                ChoiceValue choice => choice.Options,
                ListValue list when openLists => list.Items.ConvertAll(item => (SetupCondition.Always, item)),
                _ => null,
            };
            Spend(1 + (parts?.Count ?? 0));
            leaves.AddRange(parts is null ? [next] : []);
            foreach (var (when, part) in (parts ?? []).Reverse().Where(part => !part.When.And(next.When).Can.IsEmpty))
            {
                waiting.Push((when.And(next.When), part));
            }
        }

        return leaves;
    }

    /// <summary>What iterating over a value gives. What is not understood stands for all of its own items.</summary>
    public List<SetupValue> Items(SetupValue value)
    {
        var items = new List<SetupValue>();
        foreach (var (when, option) in Flatten(value))
        {
            Spend(ItemsOf(option).Count());
            items.AddRange(ItemsOf(option).Select(item => ChoiceValue.Of(when, item)));
        }

        return items;
    }

    private static IEnumerable<SetupValue> ItemsOf(SetupValue value) => value switch
    {
        ListValue list => list.Items,
        TableValue table => table.Entries.Keys.Select(key => new TextValue(key, default)),
        _ => [value],
    };
}

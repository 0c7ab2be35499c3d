using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>
/// Bounds the work and the stack that reading one <c>setup.py</c> takes, and so also its walks of values.
/// </summary>
internal sealed class SetupBudget
{
    private const int MaxSteps = 1_000_000;
    private const int MaxNesting = 200;

    /// <summary>So many characters cost as much to build or split as one step does.</summary>
    private const int CharactersPerStep = 8;

    /// <summary>So many names cost as much to copy as one step does.</summary>
    private const int NamesPerStep = 8;

    private int _steps;
    private int _depth;

    /// <summary>The line of the statement that is being followed.</summary>
    public int Line { get; set; } = 1;

    public void Spend(int steps)
    {
        _steps += steps;
        if (_steps > MaxSteps || _depth > MaxNesting)
        {
            throw new UnreadableException($"it computes too much to be followed, at line {Line}");
        }
    }

    public void SpendOnText(string text) => Spend(1 + (text.Length / CharactersPerStep));

    public void SpendOnNames(int count) => Spend(count / NamesPerStep);

    /// <summary>Runs work one level deeper.</summary>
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
    public List<SetupOption> Flatten(SetupValue value, bool openLists = false)
    {
        var leaves = new List<SetupOption>();
        var waiting = new Stack<SetupOption>([new(SetupCondition.Always, value)]);
        while (waiting.TryPop(out var next))
        {
            var parts = PartsOf(next.Value, openLists);
            Spend(1 + (parts?.Count ?? 0));
            if (parts is null)
            {
                leaves.Add(next);
                continue;
            }

            foreach (var part in parts.Reverse())
            {
                var when = part.When.And(next.When);
                if (when.CanHold)
                {
                    waiting.Push(new(when, part.Value));
                }
            }
        }

        return leaves;
    }

    /// <summary>Those of the values that one may be which are of some kind.</summary>
    public IEnumerable<T> Options<T>(SetupValue value)
        where T : SetupValue =>
        Flatten(value).Select(option => option.Value).OfType<T>();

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

    private static IReadOnlyList<SetupOption>? PartsOf(SetupValue value, bool openLists) => value switch
    {
        ChoiceValue choice => choice.Options,
        ListValue list when openLists => list.Items.ConvertAll(item => new SetupOption(SetupCondition.Always, item)),
        _ => null,
    };

    private static IEnumerable<SetupValue> ItemsOf(SetupValue value) => value switch
    {
        ListValue list => list.Items,
        TableValue table => table.Entries.Keys.Select(key => new TextValue(key, default)),
        _ => [value],
    };
}

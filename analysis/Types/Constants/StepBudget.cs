namespace Floorwalker.Analysis.Types;

/// <summary>The work that one question may take. A walk whose budget has run out answers "unknown".</summary>
internal sealed class StepBudget(int steps)
{
    private int _left = steps;

    /// <summary>Pays for some steps. False when the budget does not cover them.</summary>
    public bool TrySpend(int cost = 1)
    {
        _left = Math.Max(_left - cost, -1);
        return _left >= 0;
    }
}

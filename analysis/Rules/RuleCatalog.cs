namespace Floorwalker.Analysis.Rules;

/// <summary>Every rule, in the order of the manual.</summary>
public static class RuleCatalog
{
    internal static IReadOnlyList<(Rule Rule, Func<RuleContext, IEnumerable<Finding>> Check)> Checks { get; } =
    [
        (TooNew.Rule, TooNew.Check),
        (Removed.Rule, Removed.Check),
        (NoFloor.Rule, NoFloor.Check),
        (FinalOverride.Rule, FinalOverride.Check),
        (FinalAssign.Rule, FinalAssign.Check),
        (InvalidFinal.Rule, InvalidFinal.Check),
        (Protected.Rule, Protected.Check),
        (Internal.Rule, Internal.Check),
        (PrivateImport.Rule, PrivateImport.Check),
        (InvalidMarker.Rule, InvalidMarker.Check),
        (InvalidOverride.Rule, InvalidOverride.Check),
        (MissingOverride.Rule, MissingOverride.Check),
        (Deprecated.Rule, Deprecated.Check),
        (ObsoleteGuard.Rule, ObsoleteGuard.Check),
    ];

    public static IReadOnlyList<Rule> All { get; } = [.. Checks.Select(entry => entry.Rule), UnusedIgnore.Rule];

    public static Rule? Find(string id) => All.FirstOrDefault(rule => rule.Id == id);
}

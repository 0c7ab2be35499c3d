namespace Floorwalker.Analysis.Rules;

/// <summary>Every rule, in the order of the manual.</summary>
public static class RuleCatalog
{
    internal static IReadOnlyList<(Rule Rule, Func<RuleContext, IEnumerable<Finding>> Check)> Checks { get; } =
    [
        (TooNew.Rule, TooNew.Check),
        (Removed.Rule, Removed.Check),
        (NoFloor.Rule, NoFloor.Check),
        (new("final-override", Severity.Error, "Subclassing a final class, or overriding a final member"), _ => []),
        (new("final-assign", Severity.Error, "Rebinding or deleting a final name or attribute"), _ => []),
        (new("invalid-final", Severity.Error, "`Final` or `@final` where it is not allowed"), _ => []),
        (new("protected", Severity.Warning, "A protected member used from outside"), _ => []),
        (new("internal", Severity.Error, "An internal function used outside its package"), _ => []),
        (new("private-import", Severity.Warning, "Importing a dependency's private module or name"), _ => []),
        (new("invalid-marker", Severity.Error, "`@internal` on a class, or `@since` with no valid version"), _ => []),
        (new("invalid-override", Severity.Error, "`@override` with nothing to override"), _ => []),
        (new("missing-override", Severity.Warning, "An override without `@override`", OnByDefault: false), _ => []),
        (new("deprecated", Severity.Warning, "A use of something marked `@deprecated`"), _ => []),
        (ObsoleteGuard.Rule, ObsoleteGuard.Check),
    ];

    public static IReadOnlyList<Rule> All { get; } = [.. Checks.Select(entry => entry.Rule)];

    public static Rule? Find(string id) => All.FirstOrDefault(rule => rule.Id == id);
}

namespace Floorwalker.Analysis.Rules;

/// <summary>Every rule, in the order of the manual.</summary>
public static class RuleCatalog
{
    public static IReadOnlyList<Rule> All { get; } =
    [
        new("too-new", Severity.Error, "An API or a syntax that the floor lacks"),
        new("removed", Severity.Warning, "An API that the floor has and the newest allowed release lacks"),
        new("no-floor", Severity.Notice, "A dependency with no lower bound"),
        new("final-override", Severity.Error, "Subclassing a final class, or overriding a final member"),
        new("final-assign", Severity.Error, "Rebinding or deleting a final name or attribute"),
        new("invalid-final", Severity.Error, "`Final` or `@final` where it is not allowed"),
        new("protected", Severity.Warning, "A protected member used from outside"),
        new("internal", Severity.Error, "An internal function used outside its package"),
        new("private-import", Severity.Warning, "Importing a dependency's private module or name"),
        new("invalid-marker", Severity.Error, "`@internal` on a class, or `@since` with no valid version"),
        new("invalid-override", Severity.Error, "`@override` with nothing to override"),
        new("missing-override", Severity.Warning, "An override without `@override`", OnByDefault: false),
        new("deprecated", Severity.Warning, "A use of something marked `@deprecated`"),
        new("obsolete-guard", Severity.Warning, "A version test that the floor has settled", OnByDefault: false),
    ];

    public static Rule? Find(string id) => All.FirstOrDefault(rule => rule.Id == id);
}

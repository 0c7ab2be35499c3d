namespace Floorwalker.Analysis.Rules;

public enum Severity { Notice, Warning, Error }

/// <summary>What a rule is called and what it reports. Its page is <c>docs/rules/{Id}.md</c>.</summary>
public sealed record Rule(string Id, Severity Severity, string Summary, bool OnByDefault = true);

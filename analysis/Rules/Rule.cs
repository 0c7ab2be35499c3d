using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Rules;

public enum Severity { Notice, Warning, Error }

/// <summary>What a rule is called and what it reports. Its page is <c>docs/rules/{Id}.md</c>.</summary>
public sealed record Rule(string Id, Severity Severity, string Summary, bool OnByDefault = true)
{
    /// <summary>A finding of this rule at a use.</summary>
    internal Finding At(Use use, string symbol, string headline, string advice) =>
        new(this, use.Span, symbol, headline, advice) { Scope = use.FlowContext.Scope.QualifiedName };
}

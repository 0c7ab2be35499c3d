using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>One branch of an <c>if</c>, a <c>try</c> or a <c>match</c>, or the body of a loop.</summary>
internal sealed class FlowBranch(FlowBranch? outer, Statement statement)
{
    public FlowBranch? Outer { get; } = outer;

    public Statement Statement { get; } = statement;

    /// <summary>It ends in <c>return</c>, <c>raise</c> or the like.</summary>
    public bool Exits { get; set; }

    public bool IsInLoop => Statement is ForStatement or WhileStatement || Outer?.IsInLoop == true;

    /// <summary>Whether no run passes through both places.</summary>
    public static bool Exclude(FlowBranch? earlier, FlowBranch? later)
    {
        var around = Outwards(later).ToList();
        return Outwards(earlier).TakeWhile(arm => !around.Contains(arm))
            .Any(arm => arm.Exits || around.Exists(other => ReferenceEquals(other.Statement, arm.Statement)));
    }

    private static IEnumerable<FlowBranch> Outwards(FlowBranch? arm)
    {
        for (; arm is not null; arm = arm.Outer)
        {
            yield return arm;
        }
    }
}

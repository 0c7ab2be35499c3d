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
        var aroundLater = Outwards(later).ToList();
        var onlyEarlier = Outwards(earlier).TakeWhile(branch => !aroundLater.Contains(branch));
        return onlyEarlier.Any(branch => branch.Exits || aroundLater.Exists(branch.IsSiblingOf));
    }

    private bool IsSiblingOf(FlowBranch other) => ReferenceEquals(other.Statement, Statement);

    private static IEnumerable<FlowBranch> Outwards(FlowBranch? branch)
    {
        for (; branch is not null; branch = branch.Outer)
        {
            yield return branch;
        }
    }
}

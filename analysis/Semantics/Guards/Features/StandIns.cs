using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// Reads a test against a name that holds a stand-in where the library lacks the real thing. No value is an instance
/// of the stand-in, so after <c>except ImportError: New = ()</c>, <c>isinstance(value, New)</c> tests the release.
/// </summary>
internal static class StandIns
{
    /// <summary>What must be true for a test to pass; null when it compares with no such name.</summary>
    public static Condition? Read(TermInContext test, ConditionReader reader)
    {
        var compared = test.Term switch
        {
            CallTerm { Callee: GlobalTerm { Name: "isinstance" or "issubclass" }, Arguments: [_, var type] } =>
                type.Value,
            OperationTerm { Operator: "is" or "==", Operands: [_, var right] } => right,
            _ => null,
        };
        if (compared is null)
        {
            return null;
        }

        var origin = Definitions.Trail(test with { Term = compared })
            .TakeWhile(step => step.Context.Module.Source.IsProject)
            .LastOrDefault();
        if (origin.Term is not ChoiceTerm choice)
        {
            return null;
        }

        var branches = Term.Leaves(choice, term => term is ChoiceTerm one ? [one.Then, one.Else] : null).ToList();
        var hasBoth = branches.Exists(IsGenuine) && !branches.TrueForAll(IsGenuine);
        return hasBoth ? ReadBranch(choice).UnlessConstant() : null;

        Condition ReadBranch(Term branch) => branch is ChoiceTerm inner
            ? reader.ReadChoice(inner, origin.Context, ReadBranch)
            : Condition.Of(IsGenuine(branch));
    }

    /// <summary>An import, an attribute of one, or a built-in.</summary>
    private static bool IsGenuine(Term branch) => branch is MemberTerm or GlobalTerm;
}

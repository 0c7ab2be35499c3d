using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Tells when two places lie on paths that exclude each other, so that their bindings count as one.</summary>
internal static class ExclusiveBranches
{
    public static bool Separate(FlowContext earlier, FlowContext later)
    {
        if (earlier.Scope != later.Scope)
        {
            return false;
        }

        return FlowBranch.Exclude(earlier.Branch, later.Branch) || TestTheSameSubject(earlier, later);
    }

    /// <summary>
    /// Takes <c>if sys.platform == "win32": ...</c> and a later <c>if sys.platform == "linux": ...</c> for the branches
    /// of one statement.
    /// </summary>
    private static bool TestTheSameSubject(FlowContext earlier, FlowContext later)
    {
        if (earlier.Branch is not { Statement: IfStatement } first
            || later.Branch is not { Statement: IfStatement } second)
        {
            return false;
        }

        var areSideBySide = first != second && first.Outer == second.Outer;
        var firstTest = LastTest(earlier.Guard);
        var secondTest = LastTest(later.Guard);
        if (!areSideBySide || ReferenceEquals(firstTest, secondTest))
        {
            return false;
        }

        return SubjectOf(firstTest) is { } subject && subject == SubjectOf(secondTest);
    }

    private static Term LastTest(Term guard) =>
        guard is OperationTerm { Operator: "and", Operands: [.., var last] } ? last : guard;

    /// <summary>
    /// The name that a test asks about: <c>sys.platform</c> in <c>sys.platform.startswith("win")</c>.
    /// </summary>
    private static Term? SubjectOf(Term test) => test switch
    {
        OperationTerm { Operands: [var first, ..] } => SubjectOf(first),
        CallTerm { Callee: MemberTerm { IsImport: false } method } => SubjectOf(method.Receiver),
        IndexTerm subscript => SubjectOf(subscript.Receiver),
        MemberTerm { Receiver: ModuleTerm or GlobalTerm or ParameterTerm } => test,
        GlobalTerm or ParameterTerm or AtomTerm { Atom: Atom.TypeChecking } => test,
        _ => null,
    };
}

using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Whether two places lie on paths that exclude each other, so that their bindings count as one.</summary>
internal static class ExclusiveBranches
{
    public static bool Holds(FlowContext earlier, FlowContext later) =>
        earlier.Scope == later.Scope && (FlowBranch.Exclude(earlier.Arm, later.Arm) || AskTheSame(earlier, later));

    /// <summary>
    /// Two <c>if</c> statements side by side that put different questions about one thing, such as
    /// <c>sys.platform</c>, are taken for the branches of one.
    /// </summary>
    private static bool AskTheSame(FlowContext earlier, FlowContext later)
    {
        if (earlier.Arm is not { Statement: Syntax.IfStatement } first
            || later.Arm is not { Statement: Syntax.IfStatement } second
            || first == second || first.Outer != second.Outer)
        {
            return false;
        }

        var (one, other) = (LastTest(earlier.Guard), LastTest(later.Guard));
        return !ReferenceEquals(one, other) && Subject(one) is { } subject && subject == Subject(other);
    }

    private static Term LastTest(Term guard) =>
        guard is OperationTerm { Operator: "and", Operands: [.., var last] } ? last : guard;

    private static Term? Subject(Term test) => test switch
    {
        OperationTerm { Operands: [var first, ..] } => Subject(first),
        CallTerm { Callee: MemberTerm { IsImport: false } method } => Subject(method.Receiver),
        IndexTerm index => Subject(index.Receiver),
        MemberTerm { Receiver: ModuleTerm or GlobalTerm or ParameterTerm } or GlobalTerm or ParameterTerm
            or AtomTerm { Atom: Atom.TypeChecking } => test,
        _ => null,
    };
}

using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>
/// Tells a test of what is installed from a test of data. Any branch of the second may run at the floor. Of the first,
/// the branch whose value is known may be just the one that never does:
/// <code>
/// if sys.version_info >= (3, 10):
///     from importlib.metadata import entry_points
/// else:
///     from importlib_metadata import entry_points
/// </code>
/// </summary>
internal static class InstallationTests
{
    /// <summary>How many parts of a test, and of the flags that it reads, are examined.</summary>
    private const int MostParts = 60;

    public static bool Include(Term test, EvaluationContext context)
    {
        var waiting = new Queue<TermInContext>([new TermInContext(test, context)]);
        for (var parts = 0; parts < MostParts && waiting.TryDequeue(out var next); parts++)
        {
            if (IsOne(next.Term))
            {
                return true;
            }

            foreach (var part in PartsOf(next))
            {
                waiting.Enqueue(part);
            }
        }

        return false;
    }

    private static bool IsOne(Term term) => term switch
    {
        OperationTerm operation => operation.Operator == OperationTerm.Succeeds,
        CallTerm { Callee: GlobalTerm { Name: "hasattr" }, Arguments: [var holder, ..] } =>
            holder.Value is GlobalTerm or ModuleTerm or MemberTerm { Receiver: GlobalTerm or ModuleTerm },
        GlobalTerm or MemberTerm => SyntacticNames.IsVersionName(SyntacticNames.Last(term)),
        _ => false,
    };

    private static IEnumerable<TermInContext> PartsOf(TermInContext whole)
    {
        if (whole.Term is GlobalTerm or MemberTerm { IsImport: true })
        {
            return Definitions.Step(whole) is { } definition ? [definition] : [];
        }

        IEnumerable<Term> parts = whole.Term switch
        {
            OperationTerm { Operator: not OperationTerm.Completes } operation => operation.Operands,
            MemberTerm member => [member.Receiver],
            IndexTerm index => [index.Receiver],
            CallTerm call => [call.Callee, .. call.Arguments.Select(argument => argument.Value)],
            ChoiceTerm choice => [choice.Test],
            _ => [],
        };
        return parts.Select(part => whole with { Term = part });
    }
}

using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>
/// Tells whether a value comes from an import that could not be read. Its class may then copy the interface of one
/// that could, as a fork of a library does.
/// </summary>
internal static class UnreadOrigins
{
    private const int MostSteps = 60;

    public static bool Include(Term term, EvaluationContext context)
    {
        var seen = new HashSet<Term>(ReferenceEqualityComparer.Instance) { term };
        var waiting = new Queue<TermInContext>(SourcesOf(new TermInContext(term, context)));
        while (seen.Count < MostSteps && waiting.TryDequeue(out var source))
        {
            if (!seen.Add(source.Term))
            {
                continue;
            }

            if (source.Value.Alternatives.Any(one => one is NamedValue { FullName: not (null or "None") }))
            {
                return true;
            }

            foreach (var earlier in SourcesOf(source))
            {
                waiting.Enqueue(earlier);
            }
        }

        return false;
    }

    private static IEnumerable<TermInContext> SourcesOf(TermInContext value)
    {
        var parts = PartsOf(value.Term).Select(part => value with { Term = part });
        if (value.Term is not MemberTerm { Receiver: ParameterTerm { Position: 0 } }
            || Definitions.SymbolOf(value) is not { Module.Source.IsProject: true } attribute)
        {
            return parts;
        }

        // `self.client` is what the class assigns to it, or declares it as.
        Term?[] declared = [attribute.Declaration.Value, attribute.Declaration.Annotation];
        return parts.Concat(declared.OfType<Term>().Select(term => new TermInContext(term, attribute.Context)));
    }

    private static ImmutableArray<Term> PartsOf(Term term) => term switch
    {
        MemberTerm member => [member.Receiver],
        CallTerm call => [call.Callee],
        IndexTerm index => [index.Receiver],
        ProtocolTerm protocol => [protocol.Operand],
        TypedTerm typed => [typed.Annotation],
        ChoiceTerm choice => [choice.Then, choice.Else],
        OperationTerm { Operator: "|" or "or" } either => either.Operands,
        ParameterTerm { Parameter.Annotation: { } annotation } => [annotation],
        _ => [],
    };
}

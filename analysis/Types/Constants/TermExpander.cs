using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>
/// Finds the terms that a term may stand for, and those that a collection may hold. Each answer is null when they
/// are not all known.
/// </summary>
/// <param name="following">The terms on the present path of the walk, so that a cycle ends.</param>
internal sealed class TermExpander(StepBudget budget, HashSet<Term> following)
{
    /// <summary>A column is sought once for each row of a table, so it is charged more than a step.</summary>
    private const int ColumnCost = 10;

    /// <summary>One step: the branches of a choice, the items of a loop, or what a name or a helper gives.</summary>
    public List<TermInContext>? Alternatives(TermInContext term) => term.Term switch
    {
        ChoiceTerm choice => Beside(term, [choice.Then, choice.Else]),
        ProtocolTerm { Protocol: Protocol.Element } element => Items(term with { Term = element.Operand }),
        IndexTerm { Index: LiteralTerm { Kind: LiteralKind.Int, Value: [>= '0' and <= '9' and var digit] } } index =>
            Column(term with { Term = index.Receiver }, digit - '0'),
        CallTerm call => Result(call, term.Context),
        _ => Definitions.Step(term) is { } defined ? [defined] : null,
    };

    /// <summary>What iterating over a term gives: the items of a list, or the keys of a dictionary.</summary>
    private List<TermInContext>? Items(TermInContext collection)
    {
        if (!budget.TrySpend() || !following.Add(collection.Term))
        {
            return null;
        }

        var items = collection.Term switch
        {
            CollectionTerm { Kind: CollectionKind.Dict } table => Beside(collection, KeysOf(table)),
            CollectionTerm written => Beside(collection, written.Items),
            AtomTerm { Atom: Atom.Unbound } => [],
            OperationTerm { Operator: OperationTerm.Extended or "+" or "|" } union =>
                ItemsOfEach(collection, union.Operands),
            OperationTerm { Operator: "-" or "&" } subset => ItemsOfEach(collection, [subset.Operands[0]]),
            CallTerm { Callee: MemberTerm { Name: "split", Receiver: LiteralTerm text }, Arguments: [] } =>
                Strings(collection, text.Value.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)),
            MemberTerm { Name: "__members__" } table when PlainEnum(table.Receiver, collection.Context) is { } type =>
                Strings(collection, type.Declaration.Members.Keys),
            CallTerm { Callee: MemberTerm { Name: "keys" or "copy" } method } =>
                ItemsOfEach(collection, [method.Receiver]),
            CallTerm call when GathersItsArguments(call) => ItemsOfEach(collection, call.Arguments.Select(KeysOf)),
            _ => ExpandEach(Alternatives(collection), Items),
        };
        following.Remove(collection.Term);
        return items;
    }

    private List<TermInContext>? ItemsOfEach(TermInContext origin, IEnumerable<Term> collections) =>
        ExpandEach(Beside(origin, collections), Items);

    /// <summary>One place of a tuple, as <c>for name, value in table</c> takes it.</summary>
    private List<TermInContext>? Column(TermInContext row, int position)
    {
        if (!budget.TrySpend(ColumnCost))
        {
            return null;
        }

        return row.Term switch
        {
            CollectionTerm { IsRepeated: false } tuple when position < tuple.Items.Length =>
                Beside(row, [tuple.Items[position]]),
            ProtocolTerm { Operand: CallTerm { Callee: MemberTerm { Name: "items" } method } } when position == 0 =>
                Items(row with { Term = method.Receiver }),
            _ => ExpandEach(Alternatives(row), alternative => Column(alternative, position)),
        };
    }

    /// <summary>What a call gives, for a function that does nothing but return it.</summary>
    private static List<TermInContext>? Result(CallTerm call, EvaluationContext context)
    {
        if (call.Callee is not (GlobalTerm or FunctionTerm or MemberTerm { IsImport: true })
            || context.Evaluate(call.Callee) is not FunctionValue { Decoration.Wrappers: [] } function
            || function.Declaration.Body is not { IsPlain: true, IsGenerator: false, Exits: [var only] })
        {
            return null;
        }

        var inside = function.Enter(function.Declaration, new CallInContext(call, context));
        return [new TermInContext(only.Value, inside)];
    }

    /// <summary>The class that a term is, when its body spells every member that it has.</summary>
    private static ClassValue? PlainEnum(Term term, EvaluationContext context)
    {
        if (context.Evaluate(term) is not ClassValue { Declaration: { Writes: [], Decorators: [] } } type)
        {
            return null;
        }

        var isPlain = !type.Mro.Contains(null)
            && type.Metaclasses.All(metaclass => metaclass?.Module.Source.IsPython == true);
        return isPlain ? type : null;
    }

    private static bool GathersItsArguments(CallTerm call) => SyntacticNames.Last(call.Callee)
        is "list" or "tuple" or "set" or "frozenset" or "sorted" or "dict" or "chain" or "MappingProxyType";

    private static IEnumerable<Term> KeysOf(CollectionTerm table) => table.Items.Where((_, index) => index % 2 == 0);

    /// <summary>What one argument adds to <c>dict(other, name=value)</c>, as a collection.</summary>
    private static Term KeysOf(ArgumentTerm argument) => argument switch
    {
        { Keyword: { } keyword } => new CollectionTerm(CollectionKind.List, [StringLiteral(keyword)]),
        { Kind: ArgumentKind.Star } => Term.Unknown,
        _ => argument.Value,
    };

    private static LiteralTerm StringLiteral(string text) => new(LiteralKind.String, text);

    private static List<TermInContext> Strings(TermInContext origin, IEnumerable<string> texts) =>
        Beside(origin, texts.Select(StringLiteral));

    /// <summary>Some terms, in the context of another.</summary>
    private static List<TermInContext> Beside(TermInContext origin, IEnumerable<Term> terms) =>
        [.. terms.Select(term => origin with { Term = term })];

    private static List<TermInContext>? ExpandEach(
        List<TermInContext>? terms, Func<TermInContext, List<TermInContext>?> expand)
    {
        if (terms is null)
        {
            return null;
        }

        var all = new List<TermInContext>();
        foreach (var term in terms)
        {
            if (expand(term) is not { } expanded)
            {
                return null;
            }

            all.AddRange(expanded);
        }

        return all;
    }
}

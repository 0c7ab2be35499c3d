using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>
/// Carries out the tests that a function makes of a name that it was called with, such as <c>name in _LAZY</c> or
/// <c>name == "Text"</c>. Each answer is null when it is not known.
/// </summary>
/// <param name="context">The inside of that call.</param>
internal sealed class NameTests(string name, EvaluationContext context, StepBudget budget)
{
    /// <summary>One of the tests so far found the name spelt out, in a table or a comparison.</summary>
    public bool FoundName { get; private set; }

    public bool? Holds(Term test) => TruthValues.Of(test, PartHolds, budget);

    /// <summary>Whether a term takes the name from a table that lacks it, as <c>_LAZY[name]</c> may.</summary>
    public bool RaisesKeyError(Term term)
    {
        if (!budget.TrySpend())
        {
            return false;
        }

        var isMissing = term is IndexTerm index && Contains(index.Receiver, index.Index) == false;
        foreach (var part in EvaluatedParts(term))
        {
            isMissing |= RaisesKeyError(part);
        }

        return isMissing;
    }

    private static ImmutableArray<Term> EvaluatedParts(Term term) => term switch
    {
        IndexTerm index => [index.Receiver],
        MemberTerm member => [member.Receiver],
        CallTerm call => [call.Callee, .. call.Arguments.Select(argument => argument.Value)],
        OperationTerm { Operator: OperationTerm.Format or "+" } joined => joined.Operands,
        _ => [],
    };

    /// <summary>Whether a table is <c>globals()</c> or <c>sys.modules[...].__dict__</c>.</summary>
    private static bool IsModuleDictionary(Term? table) => table switch
    {
        AtomTerm { Atom: Atom.Namespace } => true,
        TypedTerm typed => IsModuleDictionary(typed.Assigned),
        MemberTerm { Name: "__dict__", Receiver: IndexTerm { Receiver: MemberTerm { Name: "modules" } } } => true,
        _ => false,
    };

    private bool? PartHolds(Term test) => test switch
    {
        OperationTerm operation => OperationHolds(operation),
        CallTerm call => CallHolds(call),
        _ => null,
    };

    private bool? OperationHolds(OperationTerm test) => (test.Operator, test.Operands) switch
    {
        ("==", [var left, var right]) => AreEqual(left, right),
        ("!=", [var left, var right]) => !AreEqual(left, right),
        ("in", [var key, var table]) => Contains(table, key),
        ("not in", [var key, var table]) => !Contains(table, key),
        ("is", [CallTerm found, LiteralTerm { Kind: LiteralKind.None }]) => !CallHolds(found),
        ("is not", [CallTerm found, LiteralTerm { Kind: LiteralKind.None }]) => CallHolds(found),
        ("is", [IndexTerm entry, LiteralTerm { Kind: LiteralKind.None }]) => IsNone(entry),
        ("is not", [IndexTerm entry, LiteralTerm { Kind: LiteralKind.None }]) => !IsNone(entry),
        (OperationTerm.Succeeds, var tried) when tried.Any(RaisesKeyError) => false,
        _ => null,
    };

    private bool? CallHolds(CallTerm test) => (test.Callee, test.Arguments) switch
    {
        (MemberTerm { Name: "get" } method, [_] or [_, { Value: LiteralTerm { Kind: LiteralKind.None } }]) =>
            Contains(method.Receiver, test.Arguments[0].Value),
        (MemberTerm { Name: "startswith", Receiver: ParameterTerm }, [{ Value: LiteralTerm prefix }]) =>
            name.StartsWith(prefix.Value, StringComparison.Ordinal),
        _ => null,
    };

    /// <summary>A table may retire a name: <c>message, value = _OLD[name]</c>, and then <c>value is None</c>.</summary>
    private bool? IsNone(IndexTerm entry) => Item(entry) is LiteralTerm { Kind: LiteralKind.None } ? true : null;

    private Term? Item(IndexTerm entry)
    {
        var holder = entry.Receiver is IndexTerm outer
            ? Item(outer)
            : Definitions.Follow(new TermInContext(entry.Receiver, context)).Term;
        if (holder is not CollectionTerm { IsRepeated: false } table)
        {
            return null;
        }

        return (table.Kind, ConstantEvaluator.Evaluate(new TermInContext(entry.Index, context))) switch
        {
            (CollectionKind.Dict, TextConstant key) =>
                table.Items.Chunk(2).LastOrDefault(pair => SyntacticNames.Text(pair[0]) == key.Value)?[1],
            (CollectionKind.Tuple, NumberConstant position) => table.Items.ElementAtOrDefault((int)position.Value),
            _ => null,
        };
    }

    private bool? AreEqual(Term left, Term right) =>
        IsAmong(left, StringSet.Of(right, context)) ?? IsAmong(right, StringSet.Of(left, context));

    private bool? Contains(Term table, Term key)
    {
        // The module's own dictionary lacks the name, or the hook would not run. It may well hold another spelling.
        if (IsModuleDictionary(table))
        {
            var isTheName = key is ParameterTerm && StringSet.Of(key, context).Only == name;
            return isTheName ? false : null;
        }

        return key is LiteralTerm ? null : IsAmong(key, StringSet.ItemsOf(table, context));
    }

    /// <param name="key">The name, or a text that is built from it, as <c>f"_deprecated_{name}"</c> is.</param>
    private bool? IsAmong(Term key, StringSet strings)
    {
        if (key is not (ParameterTerm or OperationTerm)
            || StringSet.Of(key, context).Only is not { } text
            || !text.Contains(name, StringComparison.Ordinal))
        {
            return null;
        }

        if (strings.Spells(text))
        {
            FoundName = true;
            return true;
        }

        return strings.Match(text) ? null : false;
    }
}

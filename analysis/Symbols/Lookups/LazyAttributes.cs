using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Symbols;

/// <summary>
/// Reads a module's <c>__getattr__</c> for one name. The name is absent when every <c>return</c> stands behind a test
/// that it fails, and present when one stands behind a test that spells it.
/// </summary>
internal sealed class LazyAttributes(string name)
{
    private const int MostSteps = 20_000;

    private int _steps;
    private bool _isSpelt;

    public static Presence Serve(Module module, string name) =>
        module.Summary?.Names.GetValueOrDefault("__getattr__") is { } hook
            ? new LazyAttributes(name).Serve(module.Frame.Evaluate(hook.Value), module.Frame)
            : Presence.Absent;

    private Presence Serve(Value hook, Frame caller)
    {
        if (hook is UnionValue { Alternatives: [_, ..] } several)
        {
            return several.Alternatives.Max(one => Serve(one, caller));
        }

        if (hook is not FunctionValue { Declaration.Parameters.Length: 1, Decoration.Wrappers.IsEmpty: true } function
            || ReferenceEquals(function.Declaration.Body, FunctionBody.Unseen) || (_steps += MostSteps / 8) > MostSteps)
        {
            return Presence.Unknown;
        }

        var argument = new ArgumentTerm(ArgumentKind.Positional, null, new LiteralTerm(LiteralKind.String, name));
        var frame = function.Enter(function.Declaration, new PlacedCall(new CallTerm(Term.Unknown, [argument]), caller));
        return function.Declaration.Body.Outcomes.Select(outcome => Serve(outcome, frame)).DefaultIfEmpty(Presence.Absent).Max();
    }

    private Presence Serve(Outcome outcome, Frame frame)
    {
        _isSpelt = false;
        if (Holds(outcome.Guard, frame) == false || Survives(outcome.Value, frame) == false)
        {
            return Presence.Absent;
        }

        return _isSpelt ? Presence.Present
            : outcome.Value is CallTerm { Arguments: [{ Value: ParameterTerm }] } call ? Serve(frame.Evaluate(call.Callee), frame)
            : Presence.Unknown;
    }

    private bool? Holds(Term test, Frame frame) => ++_steps > MostSteps ? null : test switch
    {
        OperationTerm { Operator: "and" } all => all.Operands.Aggregate((bool?)true, (sum, one) => sum == false ? sum : sum & Holds(one, frame)),
        OperationTerm { Operator: "or" } any => any.Operands.Aggregate((bool?)false, (sum, one) => sum | Holds(one, frame)),
        OperationTerm { Operator: "not", Operands: [var operand] } => !Holds(operand, frame),
        OperationTerm { Operator: "==" or "!=", Operands: [var left, var right] } comparison =>
            (Among(left, Patterns.Of(right, frame), frame) ?? Among(right, Patterns.Of(left, frame), frame)) ^ (comparison.Operator == "!="),
        OperationTerm { Operator: "in" or "not in", Operands: [var key, var table] } comparison =>
            Contains(table, key, frame) ^ (comparison.Operator == "not in"),
        OperationTerm { Operator: "is" or "is not", Operands: [CallTerm found, LiteralTerm { Kind: LiteralKind.None }] } comparison =>
            Holds(found, frame) ^ (comparison.Operator == "is"),
        OperationTerm { Operator: OperationTerm.Succeeds } attempt =>
            attempt.Operands.Any(term => Survives(term, frame) == false) ? false : null,
        CallTerm { Callee: MemberTerm { Name: "get" } method, Arguments: [_] or [_, { Value: LiteralTerm { Kind: LiteralKind.None } }] } call =>
            Contains(method.Receiver, call.Arguments[0].Value, frame),
        CallTerm { Callee: MemberTerm { Name: "startswith", Receiver: ParameterTerm }, Arguments: [{ Value: LiteralTerm start }] } =>
            name.StartsWith(start.Value, StringComparison.Ordinal),
        _ => null,
    };

    /// <summary>False when working out the term takes the name from a table that lacks it.</summary>
    private bool? Survives(Term term, Frame frame) => ++_steps > MostSteps ? null : term switch
    {
        IndexTerm index => Contains(index.Receiver, index.Index, frame) & Survives(index.Receiver, frame),
        MemberTerm member => Survives(member.Receiver, frame),
        CallTerm call => call.Arguments.Aggregate(Survives(call.Callee, frame), (all, one) => all & Survives(one.Value, frame)),
        OperationTerm { Operator: OperationTerm.Format or "+" } joined =>
            joined.Operands.Aggregate((bool?)null, (all, one) => all & Survives(one, frame)),
        _ => null,
    };

    // The module's own dictionary holds nothing that the look-up has not already seen.
    private bool? Contains(Term table, Term key, Frame frame) => table is AtomTerm { Atom: Atom.Namespace }
        or MemberTerm { Name: "__dict__", Receiver: IndexTerm { Receiver: MemberTerm { Name: "modules" } } }
        or TypedTerm { Assigned: MemberTerm { Name: "__dict__", Receiver: IndexTerm { Receiver: MemberTerm { Name: "modules" } } } }
            ? Among(key, Patterns.ItemsOf(Term.Unbound, frame), frame)
            : key is LiteralTerm ? null : Among(key, Patterns.ItemsOf(table, frame), frame);

    private bool? Among(Term key, Patterns table, Frame frame)
    {
        if (key is not (ParameterTerm or OperationTerm) || Patterns.Of(key, frame).Only is not { } text
            || !text.Contains(name, StringComparison.Ordinal))
        {
            return null;
        }

        _isSpelt |= table.Spells(text);
        return table.Spells(text) ? true : table.Match(text) ? null : false;
    }
}

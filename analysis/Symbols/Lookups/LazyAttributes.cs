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

    public static Presence Serve(Module module, string name)
    {
        var own = module.Summary?.Names.GetValueOrDefault("__getattr__") is { } hook
            ? new LazyAttributes(name).Serve(module.Frame.Evaluate(hook.Value), module.Frame)
            : Presence.Absent;
        return (module.Summary?.Writes ?? []).Where(write => write.Kind == WriteKind.Replacement)
            .Select(write => ServeAs(module.Frame.Evaluate(write.Key) as ClassValue, name)).Append(own).Max();
    }

    /// <summary>What a module gains by becoming an instance of a class.</summary>
    private static Presence ServeAs(ClassValue? type, string name)
    {
        if (type is null || type.Order.Contains(null))
        {
            return Presence.Unknown;
        }

        var written = type.Lineage.Where(ancestor => !ancestor.Module.Shelf.IsPython).ToList();
        if (written.Exists(owner => ClassLookup.Own(owner, type.Instance, name) is not null))
        {
            return Presence.Present;
        }

        if (written.Exists(MayServeAnything))
        {
            return Presence.Unknown;
        }

        return ClassLookup.Declared(type, "__getattr__") is { Module.Shelf.IsPython: false } hook
            ? new LazyAttributes(name).Serve(hook.Value, type.Module.Frame)
            : Presence.Absent;
    }

    // Its __getattr__ only keeps what it has just served, so those writes do not count.
    private static bool MayServeAnything(ClassValue type) =>
        type.Declaration.Members.ContainsKey("__getattribute__")
        || !type.Declaration.Decorators.IsEmpty
        || type.Declaration.Writes.Any(write => write.Key is not ParameterTerm { Function.Name: "__getattr__" });

    private Presence Serve(Value hook, Frame caller)
    {
        if (hook is UnionValue { Alternatives: [_, ..] } several)
        {
            return several.Alternatives.Max(one => Serve(one, caller));
        }

        if (hook is not FunctionValue { Decoration.Wrappers.IsEmpty: true } function
            || function.Declaration.Parameters.Length != (function.Bound is null ? 1 : 2)
            || ReferenceEquals(function.Declaration.Body, FunctionBody.Unseen) || (_steps += MostSteps / 8) > MostSteps)
        {
            return Presence.Unknown;
        }

        var argument = new ArgumentTerm(ArgumentKind.Positional, null, new LiteralTerm(LiteralKind.String, name));
        var site = new PlacedCall(new CallTerm(Term.Unknown, [argument]), caller);
        var frame = function.Enter(function.Declaration, site);
        return function.Declaration.Body.Outcomes
            .Select(outcome => Serve(outcome, frame))
            .DefaultIfEmpty(Presence.Absent)
            .Max();
    }

    private Presence Serve(Outcome outcome, Frame frame)
    {
        _isSpelt = false;
        if (Holds(outcome.Guard, frame) == false || Survives(outcome.Value, frame) == false)
        {
            return Presence.Absent;
        }

        if (_isSpelt)
        {
            return Presence.Present;
        }

        // A hook may hand the name on to another.
        return outcome.Value is CallTerm { Arguments: [{ Value: ParameterTerm }] } call
            ? Serve(frame.Evaluate(call.Callee), frame)
            : Presence.Unknown;
    }

    private bool? Holds(Term test, Frame frame) => ++_steps > MostSteps ? null : test switch
    {
        OperationTerm operation => OperationHolds(operation, frame),
        CallTerm call => CallHolds(call, frame),
        _ => null,
    };

    private bool? OperationHolds(OperationTerm test, Frame frame) => (test.Operator, test.Operands) switch
    {
        ("and", var all) => all.Aggregate((bool?)true, (sum, one) => sum == false ? sum : sum & Holds(one, frame)),
        ("or", var any) => any.Aggregate((bool?)false, (sum, one) => sum | Holds(one, frame)),
        ("not", [var operand]) => !Holds(operand, frame),
        ("==", [var left, var right]) => AreEqual(left, right, frame),
        ("!=", [var left, var right]) => !AreEqual(left, right, frame),
        ("in", [var key, var table]) => Contains(table, key, frame),
        ("not in", [var key, var table]) => !Contains(table, key, frame),
        ("is", [CallTerm found, LiteralTerm { Kind: LiteralKind.None }]) => !Holds(found, frame),
        ("is not", [CallTerm found, LiteralTerm { Kind: LiteralKind.None }]) => Holds(found, frame),
        (OperationTerm.Succeeds, var tried) => tried.Any(term => Survives(term, frame) == false) ? false : null,
        _ => null,
    };

    private bool? CallHolds(CallTerm test, Frame frame) => (test.Callee, test.Arguments) switch
    {
        (MemberTerm { Name: "get" } method, [_] or [_, { Value: LiteralTerm { Kind: LiteralKind.None } }]) =>
            Contains(method.Receiver, test.Arguments[0].Value, frame),
        (MemberTerm { Name: "startswith", Receiver: ParameterTerm }, [{ Value: LiteralTerm start }]) =>
            name.StartsWith(start.Value, StringComparison.Ordinal),
        _ => null,
    };

    private bool? AreEqual(Term left, Term right, Frame frame) =>
        Among(left, Patterns.Of(right, frame), frame) ?? Among(right, Patterns.Of(left, frame), frame);

    /// <summary>False when working out the term takes the name from a table that lacks it.</summary>
    private bool? Survives(Term term, Frame frame) => ++_steps > MostSteps ? null : term switch
    {
        IndexTerm index => Contains(index.Receiver, index.Index, frame) & Survives(index.Receiver, frame),
        MemberTerm member => Survives(member.Receiver, frame),
        CallTerm call =>
            call.Arguments.Aggregate(Survives(call.Callee, frame), (all, one) => all & Survives(one.Value, frame)),
        OperationTerm { Operator: OperationTerm.Format or "+" } joined =>
            joined.Operands.Aggregate((bool?)null, (all, one) => all & Survives(one, frame)),
        _ => null,
    };

    private bool? Contains(Term table, Term key, Frame frame)
    {
        // The module's own dictionary lacks the name, or the hook would not run. It may well hold another spelling.
        if (IsOwnDictionary(table))
        {
            return key is ParameterTerm && Patterns.Of(key, frame).Only == name ? false : null;
        }

        return key is LiteralTerm ? null : Among(key, Patterns.ItemsOf(table, frame), frame);
    }

    /// <summary>Whether a table is <c>globals()</c> or <c>sys.modules[...].__dict__</c>.</summary>
    private static bool IsOwnDictionary(Term table) =>
        table is AtomTerm { Atom: Atom.Namespace }
        || (table is TypedTerm typed ? typed.Assigned : table) is
            MemberTerm { Name: "__dict__", Receiver: IndexTerm { Receiver: MemberTerm { Name: "modules" } } };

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

using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>
/// Reads a module's <c>__getattr__</c> for one name. The name is absent when every <c>return</c> stands behind a test
/// that it fails, and present when one stands behind a test that spells it.
/// </summary>
internal sealed class ModuleGetattr(string name)
{
    private const int MostSteps = 20_000;

    private int _steps;
    private bool _isSpelt;

    public static Presence Serve(Module module, string name)
    {
        var own = module.Summary?.Names.GetValueOrDefault("__getattr__") is { } hook
            ? new ModuleGetattr(name).Serve(module.Context.Evaluate(hook.Value), module.Context)
            : Presence.Absent;
        return (module.Summary?.Writes ?? []).Where(write => write.Kind == DynamicWriteKind.Replacement)
            .Select(write => ServeAs(module.Context.Evaluate(write.Key) as ClassValue, name)).Append(own).Max();
    }

    /// <summary>What a module gains by becoming an instance of a class.</summary>
    private static Presence ServeAs(ClassValue? type, string name)
    {
        if (type is null || type.Mro.Contains(null))
        {
            return Presence.Unknown;
        }

        var written = type.Lineage.Where(ancestor => !ancestor.Module.Source.IsPython).ToList();
        if (written.Exists(owner => ClassLookup.Own(owner, type.Instance, name) is not null))
        {
            return Presence.Present;
        }

        if (written.Exists(MayServeAnything))
        {
            return Presence.Unknown;
        }

        return ClassLookup.Declared(type, "__getattr__") is { Module.Source.IsPython: false } hook
            ? new ModuleGetattr(name).Serve(hook.Value, type.Module.Context)
            : Presence.Absent;
    }

    // Its __getattr__ only keeps what it has just served, so those writes do not count.
    private static bool MayServeAnything(ClassValue type) =>
        type.Declaration.Members.ContainsKey("__getattribute__")
        || !type.Declaration.Decorators.IsEmpty
        || type.Declaration.Writes.Any(write => write.Key is not ParameterTerm { Function.Name: "__getattr__" });

    private Presence Serve(Value hook, EvaluationContext caller)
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
        var site = new CallInContext(new CallTerm(Term.Unknown, [argument]), caller);
        var context = function.Enter(function.Declaration, site);
        return function.Declaration.Body.Outcomes
            .Select(outcome => Serve(outcome, context))
            .DefaultIfEmpty(Presence.Absent)
            .Max();
    }

    private Presence Serve(FunctionExit outcome, EvaluationContext context)
    {
        _isSpelt = false;
        if (Holds(outcome.Guard, context) == false || Survives(outcome.Value, context) == false)
        {
            return Presence.Absent;
        }

        if (_isSpelt)
        {
            return Presence.Present;
        }

        // A hook may hand the name on to another.
        return outcome.Value is CallTerm { Arguments: [{ Value: ParameterTerm }] } call
            ? Serve(context.Evaluate(call.Callee), context)
            : Presence.Unknown;
    }

    private bool? Holds(Term test, EvaluationContext context) => ++_steps > MostSteps ? null : test switch
    {
        OperationTerm operation => OperationHolds(operation, context),
        CallTerm call => CallHolds(call, context),
        _ => null,
    };

    private bool? OperationHolds(OperationTerm test, EvaluationContext context) => (test.Operator, test.Operands) switch
    {
        ("and", var all) => all.Aggregate((bool?)true, (sum, one) => sum == false ? sum : sum & Holds(one, context)),
        ("or", var any) => any.Aggregate((bool?)false, (sum, one) => sum | Holds(one, context)),
        ("not", [var operand]) => !Holds(operand, context),
        ("==", [var left, var right]) => AreEqual(left, right, context),
        ("!=", [var left, var right]) => !AreEqual(left, right, context),
        ("in", [var key, var table]) => Contains(table, key, context),
        ("not in", [var key, var table]) => !Contains(table, key, context),
        ("is", [CallTerm found, LiteralTerm { Kind: LiteralKind.None }]) => !Holds(found, context),
        ("is not", [CallTerm found, LiteralTerm { Kind: LiteralKind.None }]) => Holds(found, context),
        (OperationTerm.Succeeds, var tried) => tried.Any(term => Survives(term, context) == false) ? false : null,
        _ => null,
    };

    private bool? CallHolds(CallTerm test, EvaluationContext context) => (test.Callee, test.Arguments) switch
    {
        (MemberTerm { Name: "get" } method, [_] or [_, { Value: LiteralTerm { Kind: LiteralKind.None } }]) =>
            Contains(method.Receiver, test.Arguments[0].Value, context),
        (MemberTerm { Name: "startswith", Receiver: ParameterTerm }, [{ Value: LiteralTerm start }]) =>
            name.StartsWith(start.Value, StringComparison.Ordinal),
        _ => null,
    };

    private bool? AreEqual(Term left, Term right, EvaluationContext context) =>
        Among(left, StringSet.Of(right, context), context) ?? Among(right, StringSet.Of(left, context), context);

    /// <summary>False when working out the term takes the name from a table that lacks it.</summary>
    private bool? Survives(Term term, EvaluationContext context) => ++_steps > MostSteps ? null : term switch
    {
        IndexTerm index => Contains(index.Receiver, index.Index, context) & Survives(index.Receiver, context),
        MemberTerm member => Survives(member.Receiver, context),
        CallTerm call =>
            call.Arguments.Aggregate(Survives(call.Callee, context), (all, one) => all & Survives(one.Value, context)),
        OperationTerm { Operator: OperationTerm.Format or "+" } joined =>
            joined.Operands.Aggregate((bool?)null, (all, one) => all & Survives(one, context)),
        _ => null,
    };

    private bool? Contains(Term table, Term key, EvaluationContext context)
    {
        // The module's own dictionary lacks the name, or the hook would not run. It may well hold another spelling.
        if (IsOwnDictionary(table))
        {
            return key is ParameterTerm && StringSet.Of(key, context).Only == name ? false : null;
        }

        return key is LiteralTerm ? null : Among(key, StringSet.ItemsOf(table, context), context);
    }

    /// <summary>Whether a table is <c>globals()</c> or <c>sys.modules[...].__dict__</c>.</summary>
    private static bool IsOwnDictionary(Term table) =>
        table is AtomTerm { Atom: Atom.Namespace }
        || (table is TypedTerm typed ? typed.Assigned : table) is
            MemberTerm { Name: "__dict__", Receiver: IndexTerm { Receiver: MemberTerm { Name: "modules" } } };

    private bool? Among(Term key, StringSet table, EvaluationContext context)
    {
        if (key is not (ParameterTerm or OperationTerm) || StringSet.Of(key, context).Only is not { } text
            || !text.Contains(name, StringComparison.Ordinal))
        {
            return null;
        }

        _isSpelt |= table.Spells(text);
        return table.Spells(text) ? true : table.Match(text) ? null : false;
    }
}

using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>Tells a class's <c>__getattr__</c> that serves its user's data from one that may serve anything.</summary>
internal static class ClassGetattr
{
    /// <summary>Whether a class has a hook for the attributes that it does not declare.</summary>
    public static bool IsDefinedBy(ClassValue type) => type.Declaration.Members.ContainsKey("__getattr__");

    /// <summary>
    /// Whether a class's own hook gives only data, such as columns, fields or submodules. Each of its results is then
    /// taken from a table, as in <c>return self._columns[name]</c>, or left to Python.
    /// </summary>
    public static bool ServesOnlyData(ClassValue type, string name)
    {
        var hooks = Term.Leaves(type.Declaration.Members["__getattr__"].Value, Alternatives)
            .Where(term => !ReferenceEquals(term, Term.Unbound));
        return type.Module.Summary?.IsStub == false
            && hooks.All(hook => hook is FunctionTerm term && ServesOnlyData(term.Function, type, name));
    }

    /// <summary>The object to which a proxy hands on, as in <c>return getattr(self._target, name)</c>.</summary>
    public static Value TargetOf(InstanceValue proxy)
    {
        if (ClassLookup.Declared(proxy.Class, "__getattr__") is not { Declaration.Value: FunctionTerm hook } symbol)
        {
            return Value.Unknown;
        }

        var context = symbol.Owner!.ContextFor(proxy);
        var targets = hook.Function.Body.Exits.Select(exit => ForwardedTo(exit.Value)).OfType<Term>();
        var others = targets.SelectMany(target => context.Evaluate(target).Alternatives)
            .Where(target => target is InstanceValue other && !HasHook(other.Class));
        return Value.Union(others);
    }

    private static bool HasHook(ClassValue type) => type.Lineage.Any(IsDefinedBy);

    private static Term? ForwardedTo(Term result)
    {
        if (result is not CallTerm { Callee: GlobalTerm { Name: "getattr" }, Arguments: [var target, var name, ..] })
        {
            return null;
        }

        return name.Value is ParameterTerm { Position: 1 } ? target.Value : null;
    }

    private static IEnumerable<Term>? Alternatives(Term term) =>
        term is ChoiceTerm choice ? [choice.Then, choice.Else] : null;

    private static bool ServesOnlyData(FunctionDeclaration hook, ClassValue type, string name)
    {
        if (hook is not { Decorators: [] or [MemberTerm { Name: "final" }], Parameters.Length: 2 })
        {
            return false;
        }

        var results = hook.Body.Exits
            .Where(exit => !IsForOtherName(exit.Guard, name))
            .SelectMany(exit => Term.Leaves(exit.Value, Alternatives));
        return results.All(result => IsData(result, type, name));
    }

    /// <summary>Whether a result stands behind <c>if name == "other":</c>.</summary>
    private static bool IsForOtherName(Term guard, string name)
    {
        foreach (var (test, holds) in Narrowing.Conjuncts(guard, holds: true))
        {
            if (holds
                && test is OperationTerm { Operator: "==", Operands: [ParameterTerm, LiteralTerm other] }
                && other.Value != name)
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsData(Term result, ClassValue type, string name) => result switch
    {
        IndexTerm { Index: ParameterTerm } entry => !StringSet.ItemsOf(entry.Receiver, type.Context).Spells(name),
        CallTerm { Callee: MemberTerm { Name: "get" } method, Arguments: [{ Value: ParameterTerm }] } =>
            !StringSet.ItemsOf(method.Receiver, type.Context).Spells(name),
        CallTerm { Callee: MemberTerm { Name: "__get__" } method } => IsData(method.Receiver, type, name),
        CallTerm { Callee: MemberTerm { Name: "__getattribute__" or "__getattr__" } method } =>
            method.Receiver is SuperTerm or GlobalTerm { Name: "object" },
        _ => false,
    };
}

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
    private const string HookName = "__getattr__";
    private const int MostSteps = 20_000;

    /// <summary>Hooks may hand a name on to each other in a circle, so the budget covers only eight of them.</summary>
    private const int HookCost = MostSteps / 8;

    private readonly StepBudget _budget = new(MostSteps);

    /// <summary>Whether the module gives the name through its hook, or through a class that it turns into.</summary>
    public static Presence Serve(Module module, string name)
    {
        var answers = new List<Presence> { Presence.Absent };
        if (module.Summary?.Names.GetValueOrDefault(HookName) is { } hook)
        {
            answers.Add(new ModuleGetattr(name).ServedBy(module.Context.Evaluate(hook.Value), module.Context));
        }

        foreach (var write in module.Summary?.Writes ?? [])
        {
            if (write.Kind == DynamicWriteKind.Replacement)
            {
                answers.Add(ServedByClass(module.Context.Evaluate(write.Key) as ClassValue, name));
            }
        }

        return answers.Max();
    }

    /// <summary>What a module gains from <c>sys.modules[__name__].__class__ = LazyModule</c>.</summary>
    private static Presence ServedByClass(ClassValue? type, string name)
    {
        if (type is null || type.Mro.Contains(null))
        {
            return Presence.Unknown;
        }

        var libraryClasses = type.Lineage.Where(ancestor => !ancestor.Module.Source.IsPython).ToList();
        if (libraryClasses.Exists(owner => ClassLookup.Own(owner, type.Instance, name) is not null))
        {
            return Presence.Present;
        }

        if (libraryClasses.Exists(MayServeAnything))
        {
            return Presence.Unknown;
        }

        if (ClassLookup.Declared(type, HookName) is not { Module.Source.IsPython: false } hook)
        {
            return Presence.Absent;
        }

        return new ModuleGetattr(name).ServedBy(hook.Value, type.Module.Context);
    }

    // Its __getattr__ only keeps what it has just served, so those writes do not count.
    private static bool MayServeAnything(ClassValue type) =>
        type.Declaration.Members.ContainsKey("__getattribute__")
        || !type.Declaration.Decorators.IsEmpty
        || type.Declaration.Writes.Any(write => write.Key is not ParameterTerm { Function.Name: HookName });

    private static bool IsReadable(FunctionValue hook)
    {
        var parameterCount = hook.Bound is null ? 1 : 2;
        return hook.Decoration.Wrappers.IsEmpty
            && hook.Declaration.Parameters.Length == parameterCount
            && !ReferenceEquals(hook.Declaration.Body, FunctionBody.Unseen);
    }

    /// <summary>Calls a hook with the name, and takes the best answer of its <c>return</c> statements.</summary>
    private Presence ServedBy(Value hook, EvaluationContext caller)
    {
        if (hook is UnionValue { Alternatives: [_, ..] } several)
        {
            return several.Alternatives.Max(one => ServedBy(one, caller));
        }

        if (hook is not FunctionValue function || !IsReadable(function) || !_budget.TrySpend(HookCost))
        {
            return Presence.Unknown;
        }

        var argument = new ArgumentTerm(ArgumentKind.Positional, null, new LiteralTerm(LiteralKind.String, name));
        var call = new CallInContext(new CallTerm(Term.Unknown, [argument]), caller);
        var context = function.Enter(function.Declaration, call);
        return function.Declaration.Body.Exits
            .Select(exit => ServedAt(exit, context))
            .DefaultIfEmpty(Presence.Absent)
            .Max();
    }

    private Presence ServedAt(FunctionExit exit, EvaluationContext context)
    {
        var tests = new NameTests(name, context, _budget);
        if (tests.Holds(exit.Guard) == false || tests.RaisesKeyError(exit.Value))
        {
            return Presence.Absent;
        }

        if (tests.FoundName)
        {
            return Presence.Present;
        }

        // `return _other_hook(name)` hands the name on.
        if (exit.Value is CallTerm { Arguments: [{ Value: ParameterTerm }] } call)
        {
            return ServedBy(context.Evaluate(call.Callee), context);
        }

        return Presence.Unknown;
    }
}

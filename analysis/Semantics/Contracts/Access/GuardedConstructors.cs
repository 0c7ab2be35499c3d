using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>The calls that a library keeps for itself by what its code does, and not by a marker.</summary>
internal static class GuardedConstructors
{
    /// <summary>
    /// The method that raises whenever a class is called: its metaclass's <c>__call__</c>, or its own.
    /// </summary>
    public static Symbol? Refusal(ClassValue type)
    {
        if (type.HasUnknownBase)
        {
            return null;
        }

        if (type.Metaclasses is [{ } metaclass, ..]
            && ClassLookup.Declared(metaclass, "__call__") is { Module.Source.IsPython: false } intercepting)
        {
            return Refuses(intercepting) ? intercepting : null;
        }

        // A `__new__` that returns an object of another class keeps `__init__` from running.
        return ClassLookup.Declared(type, "__new__") is { Module.Source.IsPython: false } maker
            ? Only(maker)
            : Ancestry.ConstructorsOf(type).Select(Only).FirstOrDefault();

        static Symbol? Only(Symbol constructor) => Refuses(constructor) ? constructor : null;
    }

    /// <summary>
    /// The flag of <c>def __init__(self, *, _ours=False)</c>, when the function warns or raises unless it is passed.
    /// </summary>
    public static string? PrivateFlag(FunctionValue function)
    {
        foreach (var parameter in function.Declaration.Parameters)
        {
            var name = parameter.Name;
            var isFlag = SyntacticNames.IsPrivate(name) && Term.False.Equals(parameter.Default);
            if (isFlag && Objects(function, name, Term.False) && !Objects(function, name, Term.True))
            {
                return name;
            }
        }

        return null;
    }

    /// <summary>
    /// An abstract class awaits a subclass, and a stand-in for a missing extra awaits its installation.
    /// </summary>
    private static bool Refuses(Symbol method) =>
        method.Declaration.Value is FunctionTerm { Function: { Decorators: [] } definition }
        && FunctionEffects.AlwaysRaises(definition)
        && FunctionEffects.Raises(definition).All(raise => IsRefusal(SyntacticNames.Last(raise.Value)));

    private static bool IsRefusal(string? error) =>
        error is not (null or "NotImplementedError" or "ImportError" or "ModuleNotFoundError")
        && !error.Contains("Abstract", StringComparison.Ordinal);

    /// <summary>Whether a function is sure to warn or to raise when its flag has a value.</summary>
    private static bool Objects(FunctionValue function, string flag, Term value)
    {
        var argument = new ArgumentTerm(ArgumentKind.Keyword, flag, value);
        var call = new CallTerm(Term.Unknown, [argument, PassedArguments.OtherKeywords]);
        var site = new CallInContext(call, function.Context);
        var finder = new WarningFinder(counts: _ => true);
        var inside = function.Enter(function.Declaration, site);
        var exits = function.Declaration.Body.Exits;
        return finder.InCall(function, site) is not null
            || exits.All(exit => finder.Evaluator.Truth(exit.Guard, inside) == false);
    }
}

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
    /// The flag of <c>def __init__(self, *, _ours=False)</c>, when the function warns unless it is passed.
    /// </summary>
    public static string? PrivateFlag(FunctionValue function)
    {
        foreach (var parameter in function.Declaration.Parameters)
        {
            var isFlag = SyntacticNames.IsPrivate(parameter.Name) && Term.False.Equals(parameter.Default);
            if (isFlag && Warns(function, parameter.Name, Term.False) && !Warns(function, parameter.Name, Term.True))
            {
                return parameter.Name;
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

    private static bool Warns(FunctionValue function, string flag, Term value)
    {
        var argument = new ArgumentTerm(ArgumentKind.Keyword, flag, value);
        var call = new CallTerm(Term.Unknown, [argument, PassedArguments.OtherKeywords]);
        var finder = new WarningFinder(counts: _ => true);
        return finder.InCall(function, new CallInContext(call, function.Context)) is not null;
    }
}

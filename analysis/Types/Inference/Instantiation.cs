using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>What calling a class gives.</summary>
internal static class Instantiation
{
    /// <summary>A class with one of these stands in for something, and its constructor is told for what.</summary>
    private static readonly string[] StandInMethods = ["__get__", "__call__", "__getattr__"];

    public static Value Of(ClassValue type, CallInContext site)
    {
        // What a metaclass makes may be of any class.
        if (type.Inherits("builtins.type"))
        {
            return Value.Unknown;
        }

        var isWholeProgram = type.Module.Environment.IsWholeProgram;
        if (Factory(type) is { } factory)
        {
            return isWholeProgram ? FromFactory(type, factory) : Value.Unknown;
        }

        var isGeneric = !type.TypeParameters.IsEmpty;
        var keepsCall = (isWholeProgram || type.Module.Source.IsPython) && IsStandIn(type);
        if (!isGeneric && !keepsCall)
        {
            return type.Instance;
        }

        return new InstanceValue(type, position => TypeArgument(type, position, site))
        {
            Construction = keepsCall ? site : null,
        };
    }

    /// <summary>A <c>__new__</c> that has several results, as one that picks a subclass does.</summary>
    private static Symbol? Factory(ClassValue type)
    {
        var maker = ClassLookup.Declared(type, "__new__");
        var choosesResult = maker?.Declaration.Value is FunctionTerm { Function.Body.Exits.Length: > 1 };
        return choosesResult && !maker!.Module.Source.IsPython ? maker : null;
    }

    /// <summary>
    /// The class itself and the subclasses that its factory names. Whichever is chosen when the code runs, it lacks a
    /// member that all of these lack.
    /// </summary>
    private static Value FromFactory(ClassValue type, Symbol factory)
    {
        if (factory.Value is not FunctionValue maker)
        {
            return type.Instance;
        }

        var made = FunctionResults.Of(maker, CallResults.Open(maker.Context)).Alternatives;
        var subclasses = made.Where(one => one is InstanceValue instance && instance.Class.Mro.Contains(type));
        return Value.Union(subclasses.Prepend(type.Instance)).Or(() => type.Instance);
    }

    private static bool IsStandIn(ClassValue type) =>
        Array.Exists(StandInMethods, name => ClassLookup.Declared(type, name) is not null);

    private static Value TypeArgument(ClassValue type, int position, CallInContext site)
    {
        if (position >= type.TypeParameters.Length)
        {
            return Value.Unknown;
        }

        foreach (var method in Constructors.Of(type).OfType<FunctionValue>())
        {
            foreach (var definition in Overloads.Matching(method, site))
            {
                if (Unification.Solve(type.TypeParameters[position], method.Enter(definition, site)) is { } solved)
                {
                    return solved;
                }
            }
        }

        return Value.Unknown;
    }
}

using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// The deprecations that no name shows: of an overload, an accessor, or a method that Python calls itself.
/// </summary>
internal static class ImplicitDeprecations
{
    public static SymbolContract? Of(Use use, EvaluationContext context) => use switch
    {
        CallUse call => OfCall(new CallInContext(call.Call, context)),
        MemberUse member => OfAttribute(member, context),
        _ => OfFirst(SpecialMethodCalls.At(use, context)),
    };

    private static SymbolContract? OfCall(CallInContext site) => CalleeOf(site) switch
    {
        ClassValue type => OfConstruction(type, site),
        InstanceValue instance => OfCallableObject(instance, site),
        FunctionValue function when MayHaveOverloads(function) => OfOverload(SymbolOf(function), site),
        _ => null,
    };

    private static Value CalleeOf(CallInContext site) => site.Context.Evaluate(site.Call.Callee).WithoutNone;

    private static SymbolContract? OfConstruction(ClassValue type, CallInContext site)
    {
        // Where the class itself is deprecated, its name has the finding.
        if (Contracts.On(type).Has(MarkerKind.Deprecated))
        {
            return null;
        }

        return OfFirst(Ancestry.ConstructorsOf(type).Select(constructor => new MethodCall(constructor, site)));
    }

    private static SymbolContract? OfCallableObject(InstanceValue instance, CallInContext site)
    {
        if (Members.Find(instance, "__call__").Symbol is not { } method || OfMethod(method, site) is not { } found)
        {
            return null;
        }

        // Users know an instance of a private class, such as a decorator object, by the name that they import.
        if (!SyntacticNames.IsPrivate(instance.Class.Declaration.Name))
        {
            return found;
        }

        var imported = Definitions.Imported(new TermInContext(site.Call.Callee, site.Context));
        return found with { Symbol = imported ?? found.Symbol };
    }

    private static bool MayHaveOverloads(FunctionValue function) =>
        function.Declaration.Previous is not null || function.Module.Stubs.Any();

    private static Symbol SymbolOf(FunctionValue function)
    {
        var definition = function.Declaration;
        var declaration = new Declaration(definition.Name, definition.Line, new FunctionTerm(definition));
        var owner = definition.Owner is null ? null : function.Module.ClassOf(definition.Owner);
        return new Symbol(declaration, function.Module, owner, function.Receiver);
    }

    private static SymbolContract? OfFirst(IEnumerable<MethodCall> calls) =>
        calls.Select(call => OfMethod(call.Method, call.Site)).FirstOrDefault(found => found is not null);

    private static SymbolContract? OfMethod(Symbol method, CallInContext site) =>
        Contracts.OnEach([method]).Find(MarkerKind.Deprecated) ?? OfOverload(method, site);

    /// <summary>Where the arguments leave several overloads open, each of them must be deprecated.</summary>
    private static SymbolContract? OfOverload(Symbol symbol, CallInContext site)
    {
        foreach (var function in Contracts.WithStubs(symbol).Select(Ancestry.FunctionOf).OfType<FunctionValue>())
        {
            if (function.Signatures.All(overload => OnOverload(overload, function) is null))
            {
                continue;
            }

            // Where the whole function is deprecated, its name has the finding.
            if (Contracts.On(symbol).Has(MarkerKind.Deprecated))
            {
                return null;
            }

            var chosen = Overloads.Matching(function, site).Select(overload => OnOverload(overload, function)).ToList();
            if (!chosen.Contains(null))
            {
                return new SymbolContract(symbol, chosen[0]! with { Part = ContractPart.Overload });
            }
        }

        return null;
    }

    private static Contract? OnOverload(FunctionDeclaration overload, FunctionValue function) =>
        function.IsOverload(overload) ? Contracts.On(overload, function.Module).Find(MarkerKind.Deprecated) : null;

    private static SymbolContract? OfAttribute(MemberUse use, EvaluationContext context)
    {
        if (Members.Find(use.Member, context).Symbol is not { Owner: not null } member)
        {
            return null;
        }

        return OfAccessor(member, use.Access) ?? OfFirst(SpecialMethodCalls.OfDescriptor(member, use.Access, context));
    }

    private static SymbolContract? OfAccessor(Symbol property, Access access)
    {
        if (access == Access.Read || property.Receiver is not InstanceValue)
        {
            return null;
        }

        var part = access == Access.Write ? ContractPart.Setter : ContractPart.Deleter;
        foreach (var declared in Contracts.WithStubs(property))
        {
            if (Ancestry.Accessor(declared, access) is { } accessor
                && Contracts.On(accessor, declared.Module).Find(MarkerKind.Deprecated) is { } contract)
            {
                return new SymbolContract(property, contract with { Part = part });
            }
        }

        return null;
    }
}

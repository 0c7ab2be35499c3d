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
        ClassUse subclass => OfSubclassing(context.Module.ClassOf(subclass.Class)),
        _ => OfFirst(SpecialMethodCalls.At(use, context)),
    };

    /// <summary>The class that inherits from a library's directly has the finding, and its heirs have none.</summary>
    private static SymbolContract? OfSubclassing(ClassValue type)
    {
        if (Ancestry.Overridden(type, "__init_subclass__").FirstOrDefault() is not { Owner: { } owner } hook)
        {
            return null;
        }

        var between = type.Lineage.Skip(1).Where(ancestor => ancestor != owner && ancestor.Mro.Contains(owner));
        if (between.Any(ancestor => ancestor.Module.Source.IsProject) || Deprecations.On(hook) is not { } contract)
        {
            return null;
        }

        return new SymbolContract(hook, contract);
    }

    private static SymbolContract? OfCall(CallInContext site) => CalleeOf(site) switch
    {
        ClassValue type => OfConstruction(type, site),
        InstanceValue instance => OfCallableObject(instance, site),
        FunctionValue function when MayHaveOverloads(function) => OfOverload(Callees.SymbolOf(function), site),
        _ => null,
    };

    private static Value CalleeOf(CallInContext site) => site.Context.Evaluate(site.Call.Callee).WithoutNone;

    private static SymbolContract? OfConstruction(ClassValue type, CallInContext site)
    {
        // Where the class itself is deprecated, its name has the finding.
        if (IsDeprecated(type))
        {
            return null;
        }

        var found = OfFirst(Ancestry.ConstructorsOf(type).Select(constructor => new MethodCall(constructor, site)));
        if (found is not { Contract.IsByBehaviour: true, Symbol: var method })
        {
            return found;
        }

        // Users know the class that they call, and not the base in which its library keeps the constructor.
        var known = type.Lineage.First(ancestor => ancestor.Module.Source == method.Module.Source);
        return found with { Symbol = new Symbol(method.Declaration, method.Module, known, method.Receiver) };
    }

    private static bool IsDeprecated(ClassValue type)
    {
        var declaration = type.Declaration;
        return Contracts.On(type).Has(MarkerKind.Deprecated)
            || DeprecatingDecorators.Among(declaration.Decorators, new ClassTerm(declaration), type.Module.Context)
                is not null;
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

    private static SymbolContract? OfFirst(IEnumerable<MethodCall> calls) =>
        calls.Select(call => OfMethod(call.Method, call.Site)).FirstOrDefault(found => found is not null);

    private static SymbolContract? OfMethod(Symbol method, CallInContext site) =>
        Deprecations.On(method) is { } contract ? new SymbolContract(method, contract) : OfOverload(method, site);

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
            if (Deprecations.On(symbol) is not null)
            {
                return null;
            }

            var chosen = Overloads.Matching(function, site).Select(overload => OnOverload(overload, function)).ToList();
            if (!chosen.Contains(null))
            {
                var areAllMarked = function.Signatures.All(overload => OnOverload(overload, function) is not null);
                var part = areAllMarked ? ContractPart.Whole : ContractPart.Overload;
                return new SymbolContract(symbol, chosen[0]! with { Part = part });
            }
        }

        return null;
    }

    private static Contract? OnOverload(FunctionDeclaration overload, FunctionValue function) =>
        function.IsOverload(overload) ? Contracts.On(overload, function.Module).Find(MarkerKind.Deprecated) : null;

    private static SymbolContract? OfAttribute(MemberUse use, EvaluationContext context)
    {
        var found = Members.Find(use.Member, context);
        if (!found.IsPresent && use.Access == Access.Read)
        {
            return OfServedName(context.Evaluate(use.Member.Receiver).WithoutNone, use.Member.Name);
        }

        if (found.Symbol is not { Owner: not null } member)
        {
            return null;
        }

        return OfAccessor(member, use.Access) ?? OfFirst(SpecialMethodCalls.OfDescriptor(member, use.Access, context));
    }

    /// <summary>A name that a class's <c>__getattr__</c> singles out: <c>if name == "old": warn(...)</c>.</summary>
    private static SymbolContract? OfServedName(Value receiver, string name)
    {
        if (receiver is not InstanceValue { Class: { HasUnknownBase: false } type }
            || ClassLookup.Declared(type, "__getattr__") is not { } declared
            || Ancestry.FunctionOf(declared) is not { } hook
            || Deprecations.On(declared) is not null)
        {
            return null;
        }

        var warning = WarningFinder.ForDeprecations().InGetattr(hook, name);
        if (RuntimeDeprecations.ToContract(warning, hook.Module, hook.Declaration.Line) is not { } contract)
        {
            return null;
        }

        return new SymbolContract(declared.As(new Declaration(name, contract.Line, Term.Unknown)), contract);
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
            if (Ancestry.Accessor(declared, access) is not { } accessor)
            {
                continue;
            }

            var marked = Contracts.On(accessor, declared.Module).Find(MarkerKind.Deprecated);
            if ((marked ?? RuntimeDeprecations.On(accessor, declared)) is { } contract)
            {
                return new SymbolContract(property, contract with { Part = part });
            }
        }

        return null;
    }
}

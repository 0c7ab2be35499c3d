using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>
/// Holds a call to its callee's signature in one environment. The answer is present when it binds, and absent, with a
/// <see cref="Mismatch"/>, when Python would raise <c>TypeError</c>.
/// </summary>
internal static class CallLookup
{
    private static readonly Lookup UnknownCallee = Lookup.UnknownBecause(UnknownReason.UnknownCallee);
    private static readonly Lookup Changed = Lookup.UnknownBecause(UnknownReason.ChangedByDecorator);
    private static readonly Lookup OnlyDeclared = Lookup.UnknownBecause(UnknownReason.OnlyDeclared);

    public static Lookup Find(CallTerm call, EvaluationContext context) => In(context.Evaluate(call.Callee), call);

    /// <summary>The function whose body gets a call's arguments; null when that is not known.</summary>
    public static FunctionValue? FunctionBehind(Value callee) => callee.WithoutNone switch
    {
        FunctionValue function => function,
        ClassValue type when !Constructors.MayBeReplaced(type) && InitialisingClass(type) is { } owner =>
            OwnInitialiser(owner, type),
        _ => null,
    };

    /// <summary>Absent, from the source of a function and those of its receiver's classes.</summary>
    public static Lookup Refusal(FunctionValue function, Mismatch mismatch)
    {
        var receiver = function.Receiver?.ReceiverClass;
        var inherited = receiver is null ? [] : Constructors.Missing(receiver).Searched;
        return Lookup.Missing([.. inherited.Prepend(function.Module.Source).Distinct()]) with { Mismatch = mismatch };
    }

    private static Lookup In(Value callee, CallTerm call) => callee switch
    {
        FunctionValue function => InFunction(function, call),
        ClassValue type => InClass(type, call),
        TypeValue { Origin: { } type } => InClass(type, call),
        InstanceValue instance when Members.Find(instance, "__call__").Value is FunctionValue method =>
            InFunction(method, call),
        UnionValue union => Lookup.Any(union.Alternatives.Remove(Value.None).Select(one => In(one, call))),
        _ => UnknownCallee,
    };

    private static Lookup InFunction(FunctionValue function, CallTerm call)
    {
        var isDeclaredOnly = function.Module.Summary?.IsStub == true || function.IsOverload(function.Declaration);
        var signatures = isDeclaredOnly ? function.Signatures : [function.Declaration];
        var isBound = function.Bound is not null;
        var mismatches = signatures.Select(one => SignatureBinding.Bind(call.Arguments, one.Parameters, isBound));
        if (mismatches.Contains(null))
        {
            return Lookup.Present;
        }

        if (isDeclaredOnly && !IsExact(function))
        {
            return OnlyDeclared;
        }

        if (!PassThroughDecorators.AreAllOn(function))
        {
            return Changed;
        }

        var nearest = mismatches.OrderBy(mismatch => mismatch!.Kind == MismatchKind.UnknownKeyword).First();
        return Refusal(function, nearest!);
    }

    /// <summary>
    /// Whether a signature that was only declared shows what a call needs. A library's stub may simply be mistaken.
    /// Among Python's facts, a parameter without a type is known by its name alone, and the nodes of <c>ast</c> have
    /// always let their fields be left out.
    /// </summary>
    public static bool IsExact(FunctionValue declared)
    {
        var first = declared.Declaration.Owner is null ? 0 : 1;
        var parameters = declared.Signatures.SelectMany(signature => signature.Parameters.Skip(first));
        var isNode = declared.Declaration.Name == "__init__" && declared.Module.Name is "ast" or "_ast";
        return declared.Module.Source.IsPython && !isNode && parameters.All(one => one.Annotation is not null);
    }

    private static Lookup InClass(ClassValue type, CallTerm call)
    {
        if (type.HasUnknownBase)
        {
            return Lookup.UnknownBecause(UnknownReason.UnresolvedBase);
        }

        if (Constructors.MayBeReplaced(type))
        {
            return Changed;
        }

        if (ClassLookup.Declared(type, "__new__") is { } method)
        {
            // A named tuple gets a `__new__` that takes its fields, in the place of tuple's own.
            var isNamedTuple = method.Owner?.FullName == "builtins.tuple" && type.Lineage.Any(Constructors.HasFields);
            return isNamedTuple ? InInitialiser(type, call) : InNew(method, type, call);
        }

        if (AbstractMethods.FirstMissing(type) is { } name)
        {
            return Constructors.Missing(type) with { Mismatch = new Mismatch(MismatchKind.AbstractMethod, name) };
        }

        return InInitialiser(type, call);
    }

    /// <summary>A <c>__new__</c> may return an object of another class, so <c>__init__</c> then proves less.</summary>
    private static Lookup InNew(Symbol method, ClassValue type, CallTerm call)
    {
        var found = In(method.Value, call);
        if (!found.IsPresent || InitialisingClass(type) is null)
        {
            return found;
        }

        var initialised = InInitialiser(type, call);
        return initialised.IsAbsent ? Changed : initialised;
    }

    private static Lookup InInitialiser(ClassValue type, CallTerm call)
    {
        if (InitialisingClass(type) is not { } owner)
        {
            var mayTakeMore = !call.Arguments.IsEmpty && type.Lineage.Any(MayHideConstructor);
            return mayTakeMore ? OnlyDeclared : InParameters([], type, call);
        }

        if (OwnInitialiser(owner, type) is { } initialiser)
        {
            return InFunction(initialiser, call);
        }

        return FieldSignatures.Of(owner) is { } fields ? InParameters(fields, type, call) : Changed;
    }

    private static Lookup InParameters(ImmutableArray<ParameterDeclaration> parameters, ClassValue type, CallTerm call)
    {
        var mismatch = SignatureBinding.Bind(call.Arguments, parameters, isBound: false);
        return mismatch is null ? Lookup.Present : Constructors.Missing(type) with { Mismatch = mismatch };
    }

    private static bool MayHideConstructor(ClassValue type) =>
        type.Module.Summary?.IsStub != false && type.FullName is not ("builtins.object" or "abc.ABC");

    /// <summary>The nearest class that defines <c>__init__</c>, or that a decorator may give one.</summary>
    private static ClassValue? InitialisingClass(ClassValue type) => type.Lineage
        .Where(owner => !owner.IsObject)
        .FirstOrDefault(owner => owner.Declaration.Members.ContainsKey("__init__")
            || Constructors.HasFields(owner)
            || !DynamicMembers.KeepsConstructor(owner));

    private static FunctionValue? OwnInitialiser(ClassValue owner, ClassValue type)
    {
        var declared = owner.Declaration.Members.GetValueOrDefault("__init__");
        if (declared?.Value is not FunctionTerm || !DynamicMembers.KeepsConstructor(owner))
        {
            return null;
        }

        return new Symbol(declared, owner.Module, owner, type.Instance).Value as FunctionValue;
    }
}

using System.Runtime.CompilerServices;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Finds what is deprecated about a use, whether a marker says so or the code warns.</summary>
internal static class Deprecations
{
    private static readonly ConditionalWeakTable<PythonEnvironment, Dictionary<Declaration, Contract?>> Answers = [];

    public static IEnumerable<Deprecation> At(Use use, EvaluationContext context)
    {
        if (ModuleDeprecations.At(use, context) is { } inModule)
        {
            return [inModule];
        }

        if ((OfName(use, context) ?? ImplicitDeprecations.Of(use, context)) is { } found)
        {
            return [Deprecation.Of(found)];
        }

        return use is CallUse call ? ArgumentDeprecations.In(new CallInContext(call.Call, context)) : [];
    }

    /// <summary>The deprecation that holds for every use of a name.</summary>
    public static Contract? On(Symbol symbol)
    {
        var answers = Answers.GetValue(symbol.Module.Environment, _ => new(ReferenceEqualityComparer.Instance));
        if (!answers.TryGetValue(symbol.Declaration, out var contract))
        {
            var inOwner = new Symbol(symbol.Declaration, symbol.Module, symbol.Owner, symbol.Owner?.Instance);
            contract = Contracts.On(inOwner).Find(MarkerKind.Deprecated) ?? RuntimeDeprecations.On(inOwner);
            answers[symbol.Declaration] = contract;
        }

        // A subclass may have replaced the helper through which the method warns.
        var isInherited = symbol.Receiver?.ReceiverClass is { } type && type != symbol.Owner;
        return contract is { IsByBehaviour: true } && isInherited ? RuntimeDeprecations.On(symbol) : contract;
    }

    /// <summary>Where a receiver may be one of several things, each must have deprecated the member.</summary>
    private static SymbolContract? OfName(Use use, EvaluationContext context)
    {
        // Assigning to a property runs its setter, and not the getter that is marked.
        if (use is MemberUse { Access: Access.Write or Access.Delete })
        {
            return null;
        }

        if (SymbolReferences.LookUp(use, context) is not { MayBeHidden: false, Symbols: [var first, ..] symbols })
        {
            return null;
        }

        return On(first) is { } contract && symbols.All(symbol => On(symbol) is not null)
            ? new SymbolContract(first, contract)
            : null;
    }
}

using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>The deprecations that no marker states: a body that always warns, or a library's own decorator.</summary>
internal static class RuntimeDeprecations
{
    /// <summary>How far a chain of re-exports is followed.</summary>
    private const int ImportBudget = 8;

    public static Contract? On(Symbol symbol) => On(symbol, ImportBudget);

    /// <summary>Whether one definition of a name, such as a property's setter, warns whenever it is called.</summary>
    public static Contract? On(FunctionDeclaration definition, Symbol symbol)
    {
        var module = symbol.Module;
        var warning = DeprecatingDecorators.Among(definition.Decorators, new FunctionTerm(definition), module.Context);
        if (warning is null && !definition.Body.Effects.IsEmpty)
        {
            var function = new FunctionValue(definition, symbol.Context, symbol.Receiver?.ReceiverClass?.Instance);
            warning = WarningFinder.ForDeprecations().InCall(function, PassedArguments.Unknown(module.Context));
            if (warning is not null && WarnsForItsCaller(definition, warning))
            {
                return null;
            }
        }

        return ToContract(warning, module, definition.Line);
    }

    public static Contract? ToContract(IssuedWarning? warning, Module module, int line)
    {
        if (warning is null)
        {
            return null;
        }

        return new Contract(MarkerKind.Deprecated, module, line)
        {
            Text = warning.Message,
            Replacement = warning.Replacement,
            IsByBehaviour = true,
        };
    }

    /// <summary>
    /// A helper such as <c>warn_deprecated(name)</c> announces what others deprecate, and not itself.
    /// </summary>
    private static bool WarnsForItsCaller(FunctionDeclaration function, IssuedWarning warning)
    {
        if (warning.IsCallersMessage || function.Name.Split('_') is ["warn", _, ..] or ["", "warn", ..])
        {
            return true;
        }

        // A logger's `warn` may itself be deprecated, and then has a whole message of its own.
        var isOwnMessage = warning.Message?.Contains(KnownValues.Gap, StringComparison.Ordinal) == false;
        return EffectTracker.IsNamedForWarning(function.Name) && !isOwnMessage;
    }

    /// <summary>Where only one branch binds a name, a use of it means that one.</summary>
    private static Term BoundValue(Term value) => Ancestry.AtRunTime(value) switch
    {
        ChoiceTerm { Then: AtomTerm { Atom: Atom.Unbound } } choice => BoundValue(choice.Else),
        ChoiceTerm { Else: AtomTerm { Atom: Atom.Unbound } } choice => BoundValue(choice.Then),
        TypedTerm { Assigned: { } assigned } => assigned,
        var settled => settled,
    };

    private static Contract? On(Symbol origin, int budget)
    {
        if (origin.Module.Source.IsPython)
        {
            return null;
        }

        switch (BoundValue(origin.Declaration.Value))
        {
            case MemberTerm { IsImport: true } import when budget > 0:
                return Members.Find(import, origin.Context).Symbol is { } imported ? On(imported, budget - 1) : null;

            case FunctionTerm definition:
                var getter = new FunctionValue(definition.Function, origin.Context).Definitions[0];
                return On(Decoration.IsAccessor(definition.Function) ? getter : definition.Function, origin);

            case ClassTerm { Class: var type } definition:
                var onClass = DeprecatingDecorators.Among(type.Decorators, definition, origin.Module.Context);
                return ToContract(onClass, origin.Module, type.Line);

            // old = deprecate("old", new, version="1.0")
            case CallTerm call when origin.Owner?.Declaration.Members.ContainsKey(origin.Name) != false:
                var onAlias = DeprecatingDecorators.AppliedByHand(new CallInContext(call, origin.Module.Context));
                return ToContract(onAlias, origin.Module, origin.Declaration.Line);

            default:
                return null;
        }
    }
}

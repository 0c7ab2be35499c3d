using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>The part of <see cref="Internal"/> that judges calls: of a constructor, or behind a private flag.</summary>
internal static class InternalCalls
{
    private const string UseFactory = "Get an instance from one of the package's public functions.";

    private static readonly ViolationText Instantiated =
        new("internal", "it may not be instantiated", "Use a public factory.");

    private static readonly ViolationText Refused =
        new("without a public constructor", "calling it raises an error", UseFactory);

    public static Finding? Check(CallUse use, RuleContext context)
    {
        if (context.File.Newest(use.FlowContext) is not { } evaluation)
        {
            return null;
        }

        var callee = new TermInContext(use.Call.Callee, evaluation);
        var byMarker = callee.Value is ClassValue type ? CheckMarkers(use, type, context) : null;
        return byMarker ?? CheckRefusal(use, callee, context) ?? CheckPrivateFlag(use, callee, context);
    }

    private static Finding? CheckMarkers(CallUse use, ClassValue type, RuleContext context)
    {
        if (MarkedInSettings(type, context) is { } marked)
        {
            return Internal.Rule.Violation(use, marked.Setting!.Symbol, marked, Instantiated);
        }

        if (Internal.OfAnotherPackage(Contracts.OnEach(Ancestry.ConstructorsOf(type)), context) is { } broken)
        {
            return Internal.Report(use, broken, "call", UseFactory);
        }

        return null;
    }

    private static Finding? CheckRefusal(CallUse use, TermInContext callee, RuleContext context)
    {
        if (callee.Value is not ClassValue type || GuardedConstructors.Refusal(type) is not { } refusal)
        {
            return null;
        }

        // `cls()`, and a parameter of `type[Base]`, may hold a subclass. A test of the refusal has to cause it.
        var isNamed = Definitions.Follow(callee).Term is ClassTerm;
        if (!isNamed || use.FlowContext.Caught.HasFlag(Failures.WrongType) || IsOpen(use, refusal.Module, context))
        {
            return null;
        }

        var contract = new Contract(MarkerKind.Internal, refusal.Module, refusal.Declaration.Line);
        return Internal.Rule.Violation(use, PublicNames.Of(type), contract, Refused);
    }

    private static Finding? CheckPrivateFlag(CallUse use, TermInContext callee, RuleContext context)
    {
        foreach (var function in Callees.Of(callee.Value))
        {
            if (GuardedConstructors.PrivateFlag(function) is not { } flag || IsOpen(use, function.Module, context))
            {
                continue;
            }

            var contract = new Contract(MarkerKind.Internal, function.Module, function.Declaration.Line);
            var state = $"behind the private flag {Quote.Code(flag)}";
            var advice = callee.Value is ClassValue ? UseFactory : "Use the package's public API.";
            var text = new ViolationText(state, "only its own package may call it", advice);
            var symbol = PublicNames.OfCallee(callee.Term, callee.Context);
            var finding = Internal.Rule.Violation(use, symbol, contract, text);

            // With the flag the call works today, and its author knows that it is private.
            return use.Call.KeywordArgument(flag) is null ? finding : finding with { Severity = Severity.Warning };
        }

        return null;
    }

    /// <summary>A package may call its own, as its tests may, and a fallback serves releases that allowed it.</summary>
    private static bool IsOpen(CallUse use, Module owner, RuleContext context) =>
        context.Packages.Includes(owner)
        || context.Packages.IsOwnInUnshippedCode(owner)
        || !Fallbacks.RunsUnder(owner, use, context.File);

    /// <summary>The settings mark a class to mean its constructor, which a subclass has until it defines one.</summary>
    private static Contract? MarkedInSettings(ClassValue type, RuleContext context)
    {
        foreach (var owner in type.Mro)
        {
            if (owner is null)
            {
                return null;
            }

            if (Contracts.On(owner).Find(MarkerKind.Internal) is { } marked && !context.Packages.Includes(owner.Module))
            {
                return marked;
            }

            if (owner.Declaration.Members.ContainsKey("__init__"))
            {
                return null;
            }
        }

        return null;
    }
}

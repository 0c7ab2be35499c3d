using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>Reports a second binding of a final name or attribute, whose readers count on the first.</summary>
internal static class FinalAssign
{
    public static readonly Rule Rule =
        new("final-assign", Severity.Error, "Rebinding or deleting a final name or attribute");

    public static IEnumerable<Finding> Check(RuleContext context) => context.FinalFaults
        .Where(fault => fault.Kind == FinalFaultKind.Rebound).Select(Name)
        .Concat(context.References.Judge(reference => Attribute(reference, context.File)));

    private static Finding Name(FinalFault fault)
    {
        var binding = fault.Binding;
        var symbol = binding.Home.Class is null ? binding.Name : binding.Home.Qualify(binding.Name);
        return binding.Kind == BindingKind.Deletion
            ? Rule.Broken(binding, symbol, fault.Promise, "final", "it may not be deleted", "Remove the `del`.")
            : Rule.Broken(binding, symbol, fault.Promise, "final", "it may not be bound again", "Use another name.");
    }

    private static Finding? Attribute(SymbolReference reference, CheckedFile file)
    {
        if (reference is not { Use: MemberUse { Access: Access.Write or Access.Delete } use }
            || reference.Promised.Find(MarkerKind.Final) is not { } final)
        {
            return null;
        }

        // Supplying a constant where it is missing replaces nothing.
        if (!Fallbacks.RunsUnder(final.Promise, use.FlowContext, file))
        {
            return null;
        }

        // A declaration is for the other two rules to judge, and a constructor's own assignments have been counted.
        var owner = final.Symbol.Owner?.Declaration;
        if (use.Written is { IsFinalByComment: true } || FinalNames.Declares(use.Written?.Annotation, reference.Context)
            || FinalNames.AsBinding(use) is { Home.Class: { } constructed } && constructed.Name == owner?.Name)
        {
            return null;
        }

        // A final property keeps its setter, and a mangled name means another attribute in another class.
        var isWrite = use.Access == Access.Write;
        if (reference.Symbol.Receiver is InstanceValue
                && Ancestry.Accessor(final.Symbol, isWrite ? "setter" : "deleter") is not null
            || owner is not null && Ancestry.IsMangled(use.Member.Name)
                && !use.FlowContext.Scope.Outwards().Any(scope => scope.Class == owner))
        {
            return null;
        }

        return isWrite
            ? Rule.Broken(use, final, "final", "it may not be assigned", "Keep the new value under another name.")
            : Rule.Broken(use, final, "final", "it may not be deleted", "Remove the `del`.");
    }
}

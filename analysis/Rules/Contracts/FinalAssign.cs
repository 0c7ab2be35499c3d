using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>Reports a second binding of a final name or attribute, whose readers count on the first.</summary>
internal static class FinalAssign
{
    public static readonly Rule Rule =
        new("final-assign", Severity.Error, "Rebinding or deleting a final name or attribute");

    private static readonly ViolationText Rebound = new("final", "it may not be bound again", "Use another name.");

    private static readonly ViolationText Assigned =
        new("final", "it may not be assigned", "Keep the new value under another name.");

    private static readonly ViolationText Deleted = new("final", "it may not be deleted", "Remove the `del`.");

    public static IEnumerable<Finding> Check(RuleContext context)
    {
        var names = context.FinalFaults.Where(fault => fault.Kind == FinalFaultKind.Rebound).Select(ReportName);
        var attributes = context.References.Check(reference => CheckAttribute(reference, context.File));
        return names.Concat(attributes);
    }

    private static Finding ReportName(FinalFault fault)
    {
        var binding = fault.Binding;
        var symbol = binding.Home.Class is null ? binding.Name : binding.Home.Qualify(binding.Name);
        var text = binding.Kind == BindingKind.Deletion ? Deleted : Rebound;
        return Rule.Violation(binding, symbol, fault.Contract, text);
    }

    private static Finding? CheckAttribute(SymbolReference reference, CheckedFile file)
    {
        if (reference.Use is not MemberUse { Access: Access.Write or Access.Delete } use)
        {
            return null;
        }

        if (reference.Contracts.Find(MarkerKind.Final) is not { } final)
        {
            return null;
        }

        // Supplying a constant where it is missing replaces nothing.
        if (!Fallbacks.RunsUnder(final.Contract.Module, use, file))
        {
            return null;
        }

        // A declaration is for final-override and invalid-final to judge.
        if (use.Written is { IsFinalByComment: true } || FinalNames.IsFinal(use.Written?.Annotation, reference.Context))
        {
            return null;
        }

        // A constructor's own assignments have been counted among the bindings of the name.
        var owner = final.Symbol.Owner?.Declaration;
        if (FinalNames.AsBinding(use) is { Home.Class: { } constructed } && constructed.Name == owner?.Name)
        {
            return null;
        }

        // A final property keeps its setter and its deleter.
        if (reference.Symbol.Receiver is InstanceValue && Ancestry.Accessor(final.Symbol, use.Access) is not null)
        {
            return null;
        }

        // Outside its class, a mangled name means another attribute.
        if (owner is not null && Ancestry.IsMangled(use.Member.Name) && !IsInside(owner, use))
        {
            return null;
        }

        return Rule.Violation(use, final, use.Access == Access.Write ? Assigned : Deleted);
    }

    private static bool IsInside(ClassDeclaration type, Use use) =>
        use.FlowContext.Scope.Outwards().Any(scope => scope.Class == type);
}

using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Follows one name through its bindings in order, and finds those that a <c>Final</c> forbids.</summary>
internal sealed class FinalNameTracker
{
    /// <summary>How many earlier bindings each is compared with, so that a thousand branches cost no million.</summary>
    private const int ComparisonBudget = 8;

    private readonly List<NameBinding> _accepted = [];
    private FinalDeclaration? _final;

    public static IEnumerable<FinalFault> FaultsIn(List<NameBinding> bindings, CheckedFile file)
    {
        var tracker = new FinalNameTracker();
        foreach (var binding in bindings)
        {
            if (file.Newest(binding.FlowContext) is { } context && tracker.Add(binding, context) is { } fault)
            {
                yield return fault;
            }
        }

        var isNeverAssigned = bindings.TrueForAll(binding => binding.Kind == BindingKind.BareAnnotation);
        if (isNeverAssigned && tracker._final is { } final)
        {
            yield return new FinalFault(FinalFaultKind.NeverAssigned, final.Binding, final.Contract);
        }
    }

    private FinalFault? Add(NameBinding binding, EvaluationContext context)
    {
        var contract = FinalContractOf(binding, context);
        var onSamePath = _accepted.TakeLast(ComparisonBudget)
            .Where(earlier => !ExclusiveBranches.Separate(earlier.FlowContext, binding.FlowContext))
            .ToList();
        if (_final is { } final && Rebinds(final, binding, contract, onSamePath, context.Module))
        {
            return new FinalFault(FinalFaultKind.Rebound, binding, final.Contract);
        }

        _accepted.Add(binding);
        if (_final is not null || contract is null)
        {
            return null;
        }

        // A variable stays one when a constant is imported into it.
        var isBoundAlready = onSamePath.Count > 0;
        if (isBoundAlready && binding.Kind == BindingKind.Import)
        {
            return null;
        }

        _final = new FinalDeclaration(binding, contract);
        return isBoundAlready ? new FinalFault(FinalFaultKind.AlreadyBound, binding, contract) : null;
    }

    /// <param name="contract">What makes the new binding final too, if anything does.</param>
    private static bool Rebinds(
        FinalDeclaration final, NameBinding binding, Contract? contract, List<NameBinding> onSamePath, Module module)
    {
        // Importing the same thing again leaves the constant as it was.
        if (binding.Kind == BindingKind.Import && contract == final.Contract)
        {
            return false;
        }

        // So does tidying an import away.
        if (binding.Kind == BindingKind.Deletion)
        {
            return final.Binding.Kind != BindingKind.Import;
        }

        var scope = binding.FlowContext.Scope;
        var isGlobalOrNonlocal = scope != binding.Home && binding.Home.Class is null;
        var isRedeclared = contract is not null && onSamePath.Exists(earlier => earlier.FlowContext.Scope == scope);
        return isGlobalOrNonlocal || isRedeclared || onSamePath.Exists(earlier => GivesValue(earlier, scope, module));
    }

    private static bool GivesValue(NameBinding earlier, Scope laterScope, Module module)
    {
        if (earlier.Kind == BindingKind.BareAnnotation)
        {
            return false;
        }

        // A dataclass's default is no assignment, so its constructor may still make one.
        var scope = earlier.FlowContext.Scope;
        var isFieldDefault = scope != laterScope
            && scope.Class is { } owner
            && FieldClasses.MayHaveFields(module.ClassOf(owner));
        return !isFieldDefault;
    }

    private static Contract? FinalContractOf(NameBinding binding, EvaluationContext context)
    {
        if (binding.IsFinalByComment || FinalNames.IsFinal(binding.Annotation, context))
        {
            return new Contract(MarkerKind.Final, context.Module, binding.Span.Line);
        }

        if (binding is not { Kind: BindingKind.Import, Value: MemberTerm import })
        {
            return null;
        }

        return Members.Find(import, context).Symbol is { } symbol ? Contracts.On(symbol).Find(MarkerKind.Final) : null;
    }

    private sealed record FinalDeclaration(NameBinding Binding, Contract Contract);
}

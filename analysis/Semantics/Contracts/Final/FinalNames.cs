using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// Gathers each name's bindings in a file, to see that a final one gets exactly one value. A class's attribute is one
/// name across the body and the constructor.
/// </summary>
internal static class FinalNames
{
    public static IEnumerable<FinalFault> In(CheckedFile file)
    {
        var starImports = StarImports(file);
        var allBindings = file.Uses.Select(AsBinding).OfType<NameBinding>();
        foreach (var sameName in allBindings.GroupBy(binding => (binding.Home, binding.Name)))
        {
            var bindings = sameName.ToList();
            if (BroughtByStar(starImports, bindings[0], file) is { } starred)
            {
                bindings.Insert(0, starred);
            }

            if (!MayHaveFault(bindings))
            {
                continue;
            }

            foreach (var fault in FinalNameTracker.FaultsIn(bindings, file))
            {
                yield return fault;
            }
        }
    }

    /// <summary>The binding that a use makes: of a name, or of an attribute of <c>self</c> in a constructor.</summary>
    public static NameBinding? AsBinding(Use use)
    {
        if (use is not MemberUse { Written: { } written } write)
        {
            return use as NameBinding;
        }

        if (use.FlowContext.Scope is not { Function: { } method, Outer: { } classScope })
        {
            return null;
        }

        if (!IsConstructor(method) || ClassMember.OwnerOfSelf(write) != method.Owner)
        {
            return null;
        }

        var kind = ReferenceEquals(written.Value, Term.Unbound) ? BindingKind.BareAnnotation : BindingKind.Assignment;
        return new NameBinding(use.Span, use.FlowContext, classScope, written.Name, kind, Term.Unknown)
        {
            Annotation = written.Annotation,
            IsFinalByComment = written.IsFinalByComment,
        };
    }

    public static bool IsFinal(Term? annotation, EvaluationContext context) =>
        annotation is not null && Markers.In(annotation, context).Any(marker => marker.Kind == MarkerKind.Final);

    private static bool IsConstructor(FunctionDeclaration method) =>
        method is { Owner: not null, Name: "__init__" or "__new__" or "__post_init__" or "__attrs_post_init__" };

    /// <summary>Most names get one value, or have nothing that could make them final, which is quick to see.</summary>
    private static bool MayHaveFault(List<NameBinding> bindings)
    {
        if (bindings is [{ Kind: not BindingKind.BareAnnotation }])
        {
            return false;
        }

        return bindings.Exists(binding =>
            binding is { Annotation: not null } or { IsFinalByComment: true } or { Kind: BindingKind.Import });
    }

    private static List<ModuleUse> StarImports(CheckedFile file)
    {
        var modules = file.Bound.Summary.StarImports;
        if (modules.IsEmpty)
        {
            return [];
        }

        var starred = new HashSet<object>(modules, ReferenceEqualityComparer.Instance);
        return [.. file.Uses.Of<ModuleUse>().Where(use => starred.Contains(use.Module))];
    }

    /// <summary>The last star import that brings a final name before the module first binds it, as a binding.</summary>
    private static NameBinding? BroughtByStar(List<ModuleUse> starImports, NameBinding first, CheckedFile file)
    {
        if (starImports.Count == 0 || !first.Home.IsModule)
        {
            return null;
        }

        // A function that binds a global runs after all of the module's imports.
        var isInFunction = !first.FlowContext.Scope.IsModule;
        var earlier = starImports.Where(star => isInFunction || star.Span.Line < first.Span.Line);
        if (earlier.LastOrDefault(star => BringsFinal(star, first.Name, file)) is not { } last)
        {
            return null;
        }

        var import = new MemberTerm(last.Module, first.Name, IsImport: true);
        return new NameBinding(last.Span, last.FlowContext, first.Home, first.Name, BindingKind.Import, import);
    }

    private static bool BringsFinal(ModuleUse star, string name, CheckedFile file)
    {
        // Python's own modules bring hundreds of constants, and a module that defines its own `pi` harms none.
        if (file.Newest(star.FlowContext)?.Evaluate(star.Module) is not Module { Source.IsPython: false } module)
        {
            return false;
        }

        return ModuleLookup.Starred(module, name).Symbol is { } symbol && Contracts.On(symbol).Has(MarkerKind.Final);
    }
}

using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

internal enum FinalFaultKind { Rebound, AlreadyBound, NeverAssigned }

/// <param name="Promise">What makes the name final.</param>
internal sealed record FinalFault(FinalFaultKind Kind, NameBinding Binding, Contract Promise);

/// <summary>
/// Follows each name of a file through its bindings, to see that a final one gets exactly one value. A class's
/// attribute is one name across the body and the constructor.
/// </summary>
internal static class FinalNames
{
    /// <summary>
    /// A binding is compared with no more of the earlier ones, so a thousand branches cost no million.
    /// </summary>
    private const int MostRivals = 8;

    public static IEnumerable<FinalFault> In(CheckedFile file)
    {
        var stars = file.Bound.Summary.StarImports.IsEmpty ? [] : StarImports(file);
        return file.Uses.Select(AsBinding).OfType<NameBinding>().GroupBy(binding => (binding.Home, binding.Name))
            .SelectMany(name => Follow([.. Starred(stars, name.First(), file), .. name], file));
    }

    /// <summary>The binding that a use makes: of a name, or of an attribute of <c>self</c> in a constructor.</summary>
    public static NameBinding? AsBinding(Use use) => use switch
    {
        NameBinding binding => binding,
        MemberUse { Written: { } written, FlowContext.Scope: { Function: { } method, Outer: { } home } } write
            when IsConstructor(method) && ClassMember.OwnerOfSelf(write) == method.Owner =>
            new(use.Span, use.FlowContext, home, written.Name, KindOf(written), Term.Unknown)
            {
                Annotation = written.Annotation,
                IsFinalByComment = written.IsFinalByComment,
            },
        _ => null,
    };

    public static bool Declares(Term? annotation, EvaluationContext context) =>
        annotation is not null && Markers.In(annotation, context).Any(mark => mark.Kind == MarkerKind.Final);

    private static bool IsConstructor(FunctionDeclaration method) =>
        method is { Owner: not null, Name: "__init__" or "__new__" or "__post_init__" or "__attrs_post_init__" };

    private static BindingKind KindOf(Declaration written) =>
        ReferenceEquals(written.Value, Term.Unbound) ? BindingKind.BareAnnotation : BindingKind.Assignment;

    private static List<ModuleUse> StarImports(CheckedFile file)
    {
        var stars = new HashSet<object>(file.Bound.Summary.StarImports, ReferenceEqualityComparer.Instance);
        return [.. file.Uses.OfType<ModuleUse>().Where(use => stars.Contains(use.Module))];
    }

    /// <summary>
    /// The star imports before a module's first binding of a name, as imports of that name. Python's own modules
    /// bring hundreds of constants that way, and a module that defines its own <c>pi</c> harms none of them.
    /// </summary>
    private static IEnumerable<NameBinding> Starred(List<ModuleUse> stars, NameBinding first, CheckedFile file) => stars
        .Where(star => first.Home.IsModule && (star.Span.Line < first.Span.Line || !first.FlowContext.Scope.IsModule)
            && file.Newest(star.FlowContext)?.Evaluate(star.Module) is Module { Source.IsPython: false } source
            && ModuleLookup.Starred(source, first.Name).Symbol is { } symbol
            && Contracts.On(symbol).Find(MarkerKind.Final) is not null)
        .TakeLast(1)
        .Select(star => new NameBinding(
            star.Span, star.FlowContext, first.Home, first.Name, BindingKind.Import,
                new MemberTerm(star.Module, first.Name, true)));

    private static IEnumerable<FinalFault> Follow(List<NameBinding> bindings, CheckedFile file)
    {
        if (bindings is [{ Kind: not BindingKind.BareAnnotation }]
            || !bindings.Exists(
                one => one.Annotation is not null || one.IsFinalByComment || one.Kind == BindingKind.Import))
        {
            yield break;
        }

        var (earlier, standing) = (new List<NameBinding>(), ((NameBinding Binding, Contract Promise)?)null);
        foreach (var binding in bindings)
        {
            if (file.Newest(binding.FlowContext) is not { } context)
            {
                continue;
            }

            var promise = PromiseOf(binding, context);
            var rivals = earlier.TakeLast(MostRivals)
                .Where(rival => !ExclusiveBranches.Holds(rival.FlowContext, binding.FlowContext)).ToList();
            if (standing is var (declared, kept) && Rebinds(binding, promise, declared, kept, rivals, context))
            {
                yield return new FinalFault(FinalFaultKind.Rebound, binding, kept);
                continue;
            }

            // A variable stays one when a constant is imported into it.
            var isImport = binding.Kind == BindingKind.Import;
            if (standing is null && promise is not null && (!isImport || rivals.Count == 0))
            {
                standing = (binding, promise);
                if (rivals.Count > 0)
                {
                    yield return new FinalFault(FinalFaultKind.AlreadyBound, binding, promise);
                }
            }

            earlier.Add(binding);
        }

        if (standing is var (only, made) && bindings.TrueForAll(one => one.Kind == BindingKind.BareAnnotation))
        {
            yield return new FinalFault(FinalFaultKind.NeverAssigned, only, made);
        }
    }

    private static bool Rebinds(
        NameBinding binding, Contract? promise, NameBinding declared, Contract kept, List<NameBinding> rivals,
            EvaluationContext context) =>
        binding switch
        {
            // Importing the same thing again, or tidying an import away, leaves the constant as it was.
            { Kind: BindingKind.Import } when promise == kept => false,
            { Kind: BindingKind.Deletion } => declared.Kind != BindingKind.Import,
            _ when binding.FlowContext.Scope != binding.Home && binding.Home.Class is null => true,
            _ when promise is not null && rivals.Exists(rival => rival.FlowContext.Scope == binding.FlowContext.Scope) => true,
            _ => rivals.Exists(rival => GivesValue(rival, binding, context.Module)),
        };

    /// <summary>A dataclass's default is no assignment, so its constructor may still make one.</summary>
    private static bool GivesValue(NameBinding rival, NameBinding binding, Module module) =>
        rival.Kind != BindingKind.BareAnnotation
        && !(rival.FlowContext.Scope != binding.FlowContext.Scope && rival.FlowContext.Scope.Class is { } owner
            && FieldClasses.MayHave(module.ClassOf(owner)));

    private static Contract? PromiseOf(NameBinding binding, EvaluationContext context) =>
        binding.IsFinalByComment || Declares(binding.Annotation, context)
            ? new Contract(MarkerKind.Final, context.Module, binding.Span.Line)
            : binding is { Kind: BindingKind.Import, Value: MemberTerm import }
                && Members.Find(import, context).Symbol is { } symbol
                ? Contracts.On(symbol).Find(MarkerKind.Final)
                : null;
}

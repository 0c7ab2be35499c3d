using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>Holds an override to the way in which a library calls the method that it replaces.</summary>
internal static class OverrideLookup
{
    /// <summary>The method of a library, or of Python, that a project's method overrides.</summary>
    public static Symbol? Overridden(FunctionDeclaration method, EvaluationContext context)
    {
        var type = context.Module.ClassOf(method.Owner!);
        var inherited = type.Lineage.Skip(1).Where(ancestor => !ancestor.Module.Source.IsProject);
        if (!inherited.Any(ancestor => ancestor.Declaration.Members.ContainsKey(method.Name)))
        {
            return null;
        }

        var found = ClassLookup.FindAfter(new SuperValue(type, type.Instance), method.Name).Symbol;
        return found is { Module.Source.IsProject: false, Declaration.Value: FunctionTerm } ? found : null;
    }

    public static Lookup Find(FunctionDeclaration method, EvaluationContext context)
    {
        if (Overridden(method, context) is not { Value: FunctionValue original } symbol)
        {
            return Lookup.UnknownBecause(UnknownReason.UnknownCallee);
        }

        var own = Decoration.Of(method, context, isBare: false);
        if (!own.Wrappers.IsEmpty || own.Kind != original.Decoration.Kind)
        {
            return Lookup.UnknownBecause(UnknownReason.ChangedByDecorator);
        }

        var isStub = original.Module.Summary?.IsStub == true;
        var signatures = isStub ? original.Signatures : [original.Declaration];
        var mismatches = signatures.Select(signature => Compare(method, signature)).ToList();
        var mismatch = mismatches.Contains(null) ? InOwnCalls(method, original) : mismatches[0];
        if (mismatch is null)
        {
            return Lookup.Of(symbol);
        }

        if (isStub && !CallLookup.IsExact(original))
        {
            return Lookup.UnknownBecause(UnknownReason.OnlyDeclared);
        }

        return PassThroughDecorators.AreAllOn(original)
            ? CallLookup.Refusal(original, mismatch)
            : Lookup.UnknownBecause(UnknownReason.ChangedByDecorator);
    }

    private static Mismatch? Compare(FunctionDeclaration method, FunctionDeclaration original)
    {
        if (SignatureBinding.FirstUnmatched(original, method) is { } passed)
        {
            return new Mismatch(MismatchKind.OverrideLacks, passed.Name);
        }

        var required = SignatureBinding.FirstUnmatched(method, original);
        return required is null ? null : new Mismatch(MismatchKind.OverrideRequires, required.Name);
    }

    /// <summary>
    /// An optional parameter breaks an override too, when the base itself always passes it:
    /// <c>self.get_form(request, change=True)</c>.
    /// </summary>
    private static Mismatch? InOwnCalls(FunctionDeclaration method, FunctionValue original)
    {
        var module = original.Module;
        var takesAsMany = method.Parameters.Length >= original.Declaration.Parameters.Length;
        if (takesAsMany || original.Bound is null || module.Files?.Source is not { } path)
        {
            return null;
        }

        var uses = module.Environment.Environments.References.In(module.Source.Files!, path);
        return uses?.Calls[method.Name]
            .Where(use => IsPlainCallOnSelf(use, original.Declaration.Owner!))
            .Select(use => SignatureBinding.Bind(use.Call.Arguments, method.Parameters, isBound: true))
            .Select(mismatch => NotTaken(mismatch, method, original.Declaration))
            .FirstOrDefault(mismatch => mismatch is not null);
    }

    /// <summary>A library that spares older overrides makes the call in a branch or a <c>try</c>.</summary>
    private static bool IsPlainCallOnSelf(CallUse use, ClassDeclaration owner) =>
        use.FlowContext is { Branch: null, Caught: Failures.None }
        && ReferenceEquals(use.FlowContext.Guard, Term.True)
        && use.Call.Callee is MemberTerm { Receiver: ParameterTerm { Position: 0 } self }
        && self.Function.Owner?.QualifiedName == owner.QualifiedName;

    private static Mismatch? NotTaken(Mismatch? inCall, FunctionDeclaration method, FunctionDeclaration original)
    {
        var name = inCall?.Kind switch
        {
            MismatchKind.UnknownKeyword => inCall.Name,
            MismatchKind.TooManyArguments =>
                original.Parameters[method.Parameters.Count(SignatureBinding.IsPositional)].Name,
            _ => null,
        };
        return name is null ? null : new Mismatch(MismatchKind.OverrideLacks, name);
    }
}

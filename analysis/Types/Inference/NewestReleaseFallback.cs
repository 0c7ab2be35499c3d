using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>
/// Libraries gain annotations as they age. Where an old release does not show what one of its functions or attributes
/// gives, the newest may, and the old release's class of that name is taken for the answer.
/// </summary>
internal static class NewestReleaseFallback
{
    public static Value Improve(Value value, Term term, EvaluationContext context)
    {
        var (module, environment) = (context.Module, context.Environment);
        if (!module.Source.IsProject || term is not (MemberTerm or CallTerm or ProtocolTerm)
            || !IsUnclear(value, term) || environment.Selection.IsNewest || context.Invocation is not null
            || !ComesFromDependency(term, context))
        {
            return value;
        }

        return Older(Newest(module).Evaluate(term), environment) is { } older
            ? Value.Union(value.Alternatives.Remove(Value.Unknown).Add(older))
            : value;
    }

    /// <summary>What a dependency's decorator makes of one of the project's functions.</summary>
    public static Value Replacement(FunctionValue function)
    {
        var (made, environment) = (Decoration.Replacement(function), function.Module.Environment);
        if (made.IsKnown || !function.Module.Source.IsProject || environment.Selection.IsNewest)
        {
            return made;
        }

        var outer = function.Decoration.Wrappers[0];
        return IsTheirs((outer as CallTerm)?.Callee ?? outer, function.Context)
            ? Older(Decoration.Replacement(new(function.Declaration, Newest(function.Module))), environment) ?? made
            : made;
    }

    /// <summary>One way of setting it is not understood, or it is an attribute only seen to start as None.</summary>
    private static bool IsUnclear(Value value, Term term) => value is UnionValue several
        ? several.Alternatives.Contains(Value.Unknown)
        : value == Value.Unknown || value == Value.None && term is MemberTerm;

    private static EvaluationContext Newest(Module module) =>
        module.Environment.Environments.Newest.Importer.Load(module.Source, module.Files!).Context;

    private static InstanceValue? Older(Value newest, PythonEnvironment environment)
    {
        return newest.WithoutNone is InstanceValue { Class: { Module.Source.Dependency: not null } type }
            ? (Named(type.FullName) ?? Named(PublicNames.Of(type)))?.Instance
            : null;

        ClassValue? Named(string name) => DottedNames.Find(name, environment) is { IsPresent: true } found
            ? found.Value as ClassValue
            : null;
    }

    /// <summary>What the old release lacks altogether is a finding of its own, and gives nothing.</summary>
    private static bool ComesFromDependency(Term term, EvaluationContext context) => term switch
    {
        ProtocolTerm { Operand: var operand } => IsTheirs(context.Evaluate(operand))
            || operand is MemberTerm or CallTerm && ComesFromDependency(operand, context),
        CallTerm call => IsTheirs(context.Evaluate(call.Callee)) || IsTheirs(call.Callee, context),
        _ => IsTheirs(term, context),
    };

    private static bool IsTheirs(Value value) => value is InstanceValue { Class.Module.Source.Dependency: not null };

    private static bool IsTheirs(Term reference, EvaluationContext context) =>
        Definitions.SymbolOf(new TermInContext(reference, context)) is { } symbol
        && Definitions.Origins(symbol).Any(origin => origin.Module.Source.Dependency is not null);
}

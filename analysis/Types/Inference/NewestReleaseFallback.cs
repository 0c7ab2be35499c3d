using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>
/// Libraries gain annotations as they age. Where an old release does not show what one of its functions or attributes
/// gives, the newest may, and the old release's class of that name is taken for the answer.
/// </summary>
internal static class NewestReleaseFallback
{
    /// <summary>Adds to the value of one of the project's terms what the newest releases show of it.</summary>
    public static Value Improve(Value value, Term term, EvaluationContext context)
    {
        if (term is not (MemberTerm or CallTerm or ProtocolTerm or IndexTerm) || !AppliesIn(context))
        {
            return value;
        }

        if (!IsUnclear(value, term) || !ComesFromDependency(term, context))
        {
            return value;
        }

        var older = Older(Newest(context.Module).Evaluate(term), context.Environment);
        return older.IsKnown ? Value.Union(value.Alternatives.Remove(Value.Unknown).Add(older)) : value;
    }

    /// <summary>What a dependency's decorator makes of one of the project's functions.</summary>
    public static Value Replacement(FunctionValue function)
    {
        var made = Decoration.Replacement(function);
        var environment = function.Module.Environment;
        if (made.IsKnown || !function.Module.Source.IsProject || environment.Key.IsNewest)
        {
            return made;
        }

        if (!IsOfDependency(Term.Uncalled(function.Decoration.Wrappers[0]), function.Context))
        {
            return made;
        }

        var newest = new FunctionValue(function.Declaration, Newest(function.Module));
        return Older(Decoration.Replacement(newest), environment).Or(() => made);
    }

    private static bool AppliesIn(EvaluationContext context)
    {
        var environment = context.Environment;
        return context.Module.Source.IsProject
            && !environment.Key.IsNewest
            && (context.Invocation is null || environment.IsWholeProgram);
    }

    /// <summary>One way of setting it is not understood, or it is an attribute only seen to start as None.</summary>
    private static bool IsUnclear(Value value, Term term) =>
        value.Alternatives.Contains(Value.Unknown) || (value == Value.None && term is MemberTerm);

    private static EvaluationContext Newest(Module module) =>
        module.Environment.Environments.Newest.Importer.Load(module.Source, module.Files!).Context;

    private static Value Older(Value newest, PythonEnvironment environment)
    {
        var isTaken = environment.IsWholeProgram || IsOfDependency(newest.WithoutNone);
        return isTaken ? environment.Translator.Translate(newest.WithoutNone) : Value.Unknown;
    }

    private static bool ComesFromDependency(Term term, EvaluationContext context) => term switch
    {
        ProtocolTerm { Operand: var operand } => HoldsInstance(operand, context)
            || (operand is MemberTerm or CallTerm && ComesFromDependency(operand, context)),
        IndexTerm index => HoldsInstance(index.Receiver, context),
        CallTerm call => HoldsInstance(call.Callee, context) || IsOfDependency(call.Callee, context),
        _ => IsOfDependency(term, context),
    };

    private static bool HoldsInstance(Term term, EvaluationContext context) =>
        context.Evaluate(term).Alternatives.Any(IsOfDependency);

    private static bool IsOfDependency(Value value) =>
        value is InstanceValue { Class.Module.Source.Dependency: not null };

    /// <summary>Whether a name or an attribute is a dependency's.</summary>
    private static bool IsOfDependency(Term reference, EvaluationContext context)
    {
        if (Definitions.SymbolOf(new TermInContext(reference, context)) is { } symbol)
        {
            return Definitions.Origins(symbol).Any(origin => origin.Module.Source.Dependency is not null);
        }

        // `rows = query.too_new()` is a finding of its own, and the lines after it may hold more.
        return context.Environment.IsWholeProgram
            && reference is MemberTerm member
            && context.Evaluate(member.Receiver).Alternatives.Any(IsOrExtendsDependency);
    }

    private static bool IsOrExtendsDependency(Value receiver) => receiver switch
    {
        Module module => module.Source.Dependency is not null,
        ClassValue type => type.Mro.Any(ancestor => ancestor?.Module.Source.Dependency is not null),
        InstanceValue instance => IsOrExtendsDependency(instance.Class),
        SuperValue super => IsOrExtendsDependency(super.After),
        _ => false,
    };
}

using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>What a parameter holds: the receiver, an argument, its annotated type, or what callers pass.</summary>
internal static class Parameters
{
    public static Value Evaluate(ParameterTerm term, EvaluationContext context)
    {
        var environment = context.Environment;
        switch (term.Parameter.Kind)
        {
            case ParameterKind.Star:
                return environment.Builtin("tuple", _ => Annotated(term, context));
            case ParameterKind.DoubleStar:
                var key = environment.Builtin("str");
                return environment.Builtin("dict", position => position == 0 ? key : Annotated(term, context));
        }

        var binding = context.InvocationOf(term.Function);
        if (term.Position == 0 && (binding is null ? Receiver(term, context) : binding.Bound) is { } receiver)
        {
            return receiver;
        }

        var supplied = Supplied(term, context) ?? GivenToConstructor(term, context);
        if (supplied?.Value is { } value)
        {
            return value.IsKnown || value == Value.None ? value : Annotated(term, context);
        }

        if (environment.IsWholeProgram)
        {
            return InAnyCall(term, context);
        }

        if (binding is not null || term.Parameter.Annotation is not null)
        {
            return Annotated(term, context);
        }

        if (term.Function.Calls.IsEmpty || context.Invocation is not null)
        {
            return InjectedValues.Parameter(term, context);
        }

        return Value.AllKnown(Handed(term, context).Select(argument => argument.Value));
    }

    /// <summary>In a call, the argument or the default that fills a parameter.</summary>
    public static TermInContext? Supplied(ParameterTerm term, EvaluationContext context)
    {
        if (context.InvocationOf(term.Function) is not { } binding)
        {
            return null;
        }

        if (binding.Argument(term.Position) is { } argument)
        {
            return argument;
        }

        return !binding.IsOpen && term.Parameter.Default is { } fallback ? new TermInContext(fallback, context) : null;
    }

    /// <summary>What each call of a private function hands to a parameter.</summary>
    public static IEnumerable<TermInContext> Handed(ParameterTerm term, EvaluationContext context)
    {
        var function = new FunctionValue(term.Function, context);
        return term.Function.Calls
            .Select(call => function.Enter(term.Function, new CallInContext(call, context)))
            .Select(entered => Supplied(term, entered) ?? new TermInContext(Term.Unknown, context));
    }

    private static Value Annotated(ParameterTerm term, EvaluationContext context) =>
        term.Parameter.Annotation is { } annotation ? Annotations.Of(annotation, context) : Value.Unknown;

    /// <summary>What whole-program inference knows of a parameter, whichever call fills it.</summary>
    private static Value InAnyCall(ParameterTerm term, EvaluationContext context)
    {
        var declared = Annotated(term, context).Or(() => InjectedValues.Parameter(term, context));
        if (declared.IsKnown)
        {
            return declared;
        }

        var fallback = context.Evaluate(term.Parameter.Default ?? Term.Unknown);
        var passed = context.Module.Source.IsProject ? ProjectFlows.ArgumentsFor(term, context.Module) : Value.Unknown;
        return Value.Union([passed, fallback]);
    }

    /// <summary>In <c>self.target = target</c>, the argument of the very call that made the instance.</summary>
    private static TermInContext? GivenToConstructor(ParameterTerm term, EvaluationContext context)
    {
        if (term.Function.Name != "__init__" || context.Self is not InstanceValue { Construction: { } site } self)
        {
            return null;
        }

        var initialiser = ClassLookup.Declared(self.Class, "__init__")?.Declaration.Value as FunctionTerm;
        if (initialiser?.Function != term.Function)
        {
            return null;
        }

        return Supplied(term, new FunctionValue(term.Function, context, self).Enter(term.Function, site));
    }

    /// <summary>The <c>self</c> or <c>cls</c> of a method that is read without being called.</summary>
    private static Value? Receiver(ParameterTerm term, EvaluationContext context)
    {
        if (term.Function.Owner is not { } declaration)
        {
            return null;
        }

        var kind = Decoration.Of(term.Function, context.Module.Context, isBare: true).Kind;
        if (kind == MethodKind.Static)
        {
            return null;
        }

        // A metaclass's instances are classes that it does not know.
        var owner = context.Module.ClassOf(declaration);
        if (owner.Inherits("builtins.type") || NamesOtherClass(term.Parameter.Annotation, context))
        {
            return Value.Unknown;
        }

        var self = context.Outwards().FirstOrDefault(outer => outer.Owner == owner)?.Self;
        var instance = self as InstanceValue ?? (self as ClassValue ?? owner).Instance;
        return kind == MethodKind.Class || term.Parameter.Name == "cls" ? instance.Class : instance;
    }

    /// <summary>A mixin's <c>self: Host</c> says what it is mixed into. <c>self: T</c> is only itself.</summary>
    private static bool NamesOtherClass(Term? annotation, EvaluationContext context)
    {
        if (annotation is null)
        {
            return false;
        }

        var named = annotation is IndexTerm { Arguments: [var only] } ? only : annotation;
        return context.Module.Context.Evaluate(named) is not (TypeVariableValue or { FullName: "typing.Self" });
    }
}

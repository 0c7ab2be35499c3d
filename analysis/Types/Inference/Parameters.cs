using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>What a parameter holds: the receiver, an argument, its annotated type, or a framework's object.</summary>
internal static class Parameters
{
    public static Value Evaluate(ParameterTerm term, EvaluationContext context)
    {
        var parameter = term.Parameter;
        if (parameter.Kind is ParameterKind.Star or ParameterKind.DoubleStar)
        {
            return parameter.Kind == ParameterKind.Star
                ? context.Environment.Builtin("tuple", _ => Annotated())
                : context.Environment.Builtin("dict", position => position == 0 ? context.Environment.Builtin("str") : Annotated());
        }

        var invocation = context.InvocationOf(term.Function);
        if (term.Position == 0 && (invocation is null ? Receiver(term, context) : invocation.Bound) is { } receiver)
        {
            return receiver;
        }

        if (invocation is null)
        {
            return parameter.Annotation is not null ? Annotated()
                : term.Function.Calls.IsEmpty || context.Invocation is not null ? InjectedValues.Parameter(term, context)
                : Value.AllKnown(Handed(term, context).Select(argument => argument.Value));
        }

        var supplied = Supplied(term, context)?.Value;
        return supplied is not null && (supplied.IsKnown || supplied == Value.None) ? supplied : Annotated();

        Value Annotated() => parameter.Annotation is null ? Value.Unknown : Annotations.Of(parameter.Annotation, context);
    }

    /// <summary>In a call, the argument or the default that fills a parameter.</summary>
    public static TermInContext? Supplied(ParameterTerm term, EvaluationContext context) =>
        context.InvocationOf(term.Function) is not { } invocation ? null
        : invocation.Argument(term.Position)
            ?? (invocation.IsOpen || term.Parameter.Default is not { } fallback ? null : new TermInContext(fallback, context));

    /// <summary>What each call of a private function hands to a parameter.</summary>
    public static IEnumerable<TermInContext> Handed(ParameterTerm term, EvaluationContext context)
    {
        var function = new FunctionValue(term.Function, context);
        return term.Function.Calls.Select(call =>
            Supplied(term, function.Enter(term.Function, new CallInContext(call, context))) ?? new(Term.Unknown, context));
    }

    /// <summary>The <c>self</c> or <c>cls</c> of a method that is read without being called.</summary>
    private static Value? Receiver(ParameterTerm term, EvaluationContext context)
    {
        if (term.Function.Owner is not { } declaration)
        {
            return null;
        }

        var owner = context.Module.ClassOf(declaration);
        var kind = Decoration.Of(term.Function, context.Module.Context, isBare: true).Kind;
        if (kind == MethodKind.Static)
        {
            return null;
        }

        // A mixin may say what it is mixed into; a metaclass's instances are classes that it does not know.
        if (term.Parameter.Annotation is { } annotation && SyntacticNames.Last(annotation) != "Self"
            || owner.Inherits("builtins.type"))
        {
            return Value.Unknown;
        }

        var self = context.Outwards().FirstOrDefault(outer => outer.Owner == owner)?.Self;
        var instance = self as InstanceValue ?? (self as ClassValue ?? owner).Instance;
        return kind == MethodKind.Class || term.Parameter.Name == "cls" ? instance.Class : instance;
    }
}

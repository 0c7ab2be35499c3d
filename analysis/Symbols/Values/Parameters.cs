using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Symbols;

/// <summary>What a parameter holds: the receiver, an argument, its annotated type, or a framework's object.</summary>
internal static class Parameters
{
    public static Value Evaluate(ParameterTerm term, Frame frame)
    {
        var parameter = term.Parameter;
        if (parameter.Kind is ParameterKind.Star or ParameterKind.DoubleStar)
        {
            return parameter.Kind == ParameterKind.Star
                ? frame.World.Builtin("tuple", _ => Annotated())
                : frame.World.Builtin("dict", position => position == 0 ? frame.World.Builtin("str") : Annotated());
        }

        var invocation = frame.InvocationOf(term.Function);
        if (term.Position == 0 && (invocation is null ? Receiver(term, frame) : invocation.Bound) is { } receiver)
        {
            return receiver;
        }

        if (invocation is null)
        {
            return parameter.Annotation is not null ? Annotated()
                : term.Function.Calls.IsEmpty || frame.Invocation is not null ? Frameworks.Parameter(term, frame)
                : Value.AllKnown(Handed(term, frame).Select(argument => argument.Value));
        }

        var supplied = Supplied(term, frame)?.Value;
        return supplied is not null && (supplied.IsKnown || supplied == Value.None) ? supplied : Annotated();

        Value Annotated() => parameter.Annotation is null ? Value.Unknown : Types.Of(parameter.Annotation, frame);
    }

    /// <summary>In a call, the argument or the default that fills a parameter.</summary>
    public static Placed? Supplied(ParameterTerm term, Frame frame) =>
        frame.InvocationOf(term.Function) is not { } invocation ? null
        : invocation.Argument(term.Position)
            ?? (invocation.IsOpen || term.Parameter.Default is not { } fallback ? null : new Placed(fallback, frame));

    /// <summary>What each call of a private function hands to a parameter.</summary>
    public static IEnumerable<Placed> Handed(ParameterTerm term, Frame frame)
    {
        var function = new FunctionValue(term.Function, frame);
        return term.Function.Calls.Select(call =>
            Supplied(term, function.Enter(term.Function, new PlacedCall(call, frame))) ?? new(Term.Unknown, frame));
    }

    /// <summary>The <c>self</c> or <c>cls</c> of a method that is read without being called.</summary>
    private static Value? Receiver(ParameterTerm term, Frame frame)
    {
        if (term.Function.Owner is not { } declaration)
        {
            return null;
        }

        var owner = frame.Module.ClassOf(declaration);
        var kind = Decoration.Of(term.Function, frame.Module.Frame, isBare: true).Kind;
        if (kind == MethodKind.Static)
        {
            return null;
        }

        // A mixin may say what it is mixed into; a metaclass's instances are classes that it does not know.
        if (term.Parameter.Annotation is { } annotation && Spelling.Last(annotation) != "Self"
            || owner.Inherits("builtins.type"))
        {
            return Value.Unknown;
        }

        var self = frame.Outwards().FirstOrDefault(outer => outer.Owner == owner)?.Self;
        var instance = self as InstanceValue ?? (self as ClassValue ?? owner).Instance;
        return kind == MethodKind.Class || term.Parameter.Name == "cls" ? instance.Class : instance;
    }
}

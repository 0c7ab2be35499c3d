using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>What a call gives, by the kind of thing that is called.</summary>
internal static class CallResults
{
    private static readonly CallTerm OpenCall = new(Term.Unknown, [new(ArgumentKind.DoubleStar, null, Term.Unknown)]);

    public static Value Evaluate(CallTerm call, EvaluationContext context)
    {
        if (SpecialCalls.ByShape(call, context) is { } special)
        {
            return special;
        }

        var site = Site(call, context);
        var result = context.Evaluate(call.Callee)
            .Map(callee => SpecialCalls.ByName(callee, call, context) ?? Result(callee, site));
        return result.IsKnown ? result : Wrapped(call, context) ?? result;
    }

    /// <summary>A call that Python makes, with values for arguments.</summary>
    public static Value Apply(Value callee, EvaluationContext context, params Value[] arguments) =>
        context.Evaluate(Made(callee, arguments));

    public static CallTerm Made(Value callee, params Value[] arguments) => new(
        new ValueTerm(callee),
        [.. arguments.Select(value => new ArgumentTerm(ArgumentKind.Positional, null, new ValueTerm(value)))]);

    /// <summary>A call of which no argument is known.</summary>
    public static CallInContext Open(EvaluationContext context) => new(OpenCall, context);

    public static Value Result(Value callee, CallInContext site) => callee switch
    {
        FunctionValue function => InjectedValues.Result(function, site) ?? OfFunction(function, site),
        ClassValue type => Instantiation.Of(type, site),
        TypeValue alias => alias.Instances,
        CallableValue callable => callable.Result,
        InstanceValue instance when Members.Find(instance, "__call__").Value is FunctionValue method =>
            Result(method, site),
        _ => Value.Unknown,
    };

    /// <summary>A wrapper's <c>inner(*args, **kwargs)</c> is read with the arguments that the wrapper got.</summary>
    private static CallInContext Site(CallTerm call, EvaluationContext context)
    {
        if (context.Environment.IsWholeProgram
            && call.Arguments is [.., { Kind: ArgumentKind.DoubleStar, Value: ParameterTerm keywords }]
            && keywords.Parameter.Kind == ParameterKind.DoubleStar
            && context.InvocationOf(keywords.Function) is { } binding)
        {
            return binding.Forwarding(call, context);
        }

        return new CallInContext(call, context);
    }

    private static Value OfFunction(FunctionValue function, CallInContext site)
    {
        if (function.Decoration.Wrappers.IsEmpty)
        {
            return FunctionResults.Of(function, site);
        }

        var result = Decoration.Replacement(function).Map(wrapper => OfWrapper(wrapper, function, site));
        if (result.IsKnown || !function.Module.Environment.IsWholeProgram)
        {
            return result;
        }

        // Most decorators that cannot be followed pass the result on.
        var own = FunctionResults.Of(function.Undecorated, site);
        return IsFluent(function, own) ? function.Receiver! : own;
    }

    private static Value OfWrapper(Value wrapper, FunctionValue wrapped, CallInContext site)
    {
        if (wrapper is not FunctionValue { Decoration.Wrappers.IsEmpty: true } plain)
        {
            return Value.Unknown;
        }

        // `def wrapper(self, *args)` becomes the method, and so gets the receiver.
        var takesReceiver = plain.Receiver is null
            && plain.Declaration.Parameters is [{ Kind: ParameterKind.Ordinary or ParameterKind.PositionalOnly }, ..];
        if (takesReceiver && wrapped.Bound is InstanceValue receiver)
        {
            return FunctionResults.Of(plain.Through(receiver), site);
        }

        return FunctionResults.Of(plain, site);
    }

    /// <summary>
    /// Whether a method is like <c>@generative def limit(self, count): self._limit = count</c>. It returns nothing
    /// itself, so a result that is put to use is the object that its decorator hands back.
    /// </summary>
    private static bool IsFluent(FunctionValue method, Value result) =>
        result == Value.None && method.Receiver is InstanceValue && method.Declaration.Returns is null;

    /// <summary>
    /// A library's <c>select = public_factory(Select)</c> is a decorator written out. Where the factory cannot be
    /// followed, calling its result is taken for calling what it was given.
    /// </summary>
    private static CallableValue? Wrapped(CallTerm call, EvaluationContext context)
    {
        var isInLibraryModule = context == context.Module.Context && context.Module.Source.Dependency is not null;
        if (!context.Environment.IsWholeProgram || !isInLibraryModule || call.Argument(0) is not { } first)
        {
            return null;
        }

        var given = context.Evaluate(first);
        return given is FunctionValue or ClassValue ? new CallableValue(() => Result(given, Open(context))) : null;
    }
}

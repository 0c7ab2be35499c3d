using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// An argument that a function hands on in <c>*args</c> or <c>**kwargs</c>, with its caller's context.
/// </summary>
internal sealed record PassedTerm(TermInContext Argument) : Term;

/// <summary>What the parameters of a function hold in one call, <c>*args</c> and <c>**kwargs</c> included.</summary>
internal static class PassedArguments
{
    /// <summary>Stands for any other keywords, so that no parameter is taken to have its default.</summary>
    public static readonly ArgumentTerm OtherKeywords = new(ArgumentKind.DoubleStar, null, Term.Unknown);

    private static readonly ArgumentTerm OtherPositions = new(ArgumentKind.Star, null, Term.Unknown);

    private static readonly CallTerm AnyCall = new(Term.Unknown, [OtherPositions, OtherKeywords]);

    /// <summary>A call of which no argument is known.</summary>
    public static CallInContext Unknown(EvaluationContext context) => new(AnyCall, context);

    /// <summary>A call with one string, as Python makes of <c>__getattr__</c>.</summary>
    public static CallInContext OneText(string text, EvaluationContext context) =>
        new(new CallTerm(Term.Unknown, [new ArgumentTerm(ArgumentKind.Positional, null, Term.Text(text))]), context);

    /// <summary>
    /// The argument or the default of a parameter; for <c>*args</c> a tuple, for <c>**kwargs</c> a dict.
    /// </summary>
    public static TermInContext? Held(ParameterTerm parameter, EvaluationContext context)
    {
        if (context.InvocationOf(parameter.Function) is not { Site: { } site } invocation)
        {
            return null;
        }

        if (parameter.Parameter.Kind == ParameterKind.DoubleStar)
        {
            // An unknown key stands for whatever the caller unpacks.
            var keywords = ExtraKeywords(invocation, site.Call);
            var items = keywords.SelectMany(argument => new[] { KeyOf(argument), argument.Value });
            return new TermInContext(new CollectionTerm(CollectionKind.Dict, [.. items]), site.Context);
        }

        if (parameter.Parameter.Kind != ParameterKind.Star)
        {
            return Parameters.Supplied(parameter, context);
        }

        if (site.Call.Arguments.Any(argument => argument.Kind == ArgumentKind.Star))
        {
            return null;
        }

        var positional = site.Call.Arguments.Where(argument => argument.Kind == ArgumentKind.Positional);
        var bound = invocation.Bound is null ? [] : new[] { Term.Unknown };
        var rest = bound.Concat(positional.Select(argument => argument.Value)).Skip(parameter.Position);
        return new TermInContext(new CollectionTerm(CollectionKind.Tuple, [.. rest]), site.Context);
    }

    /// <summary>A call in a body, with what the body's own <c>**kwargs</c> holds written out.</summary>
    public static CallInContext Forward(CallTerm call, EvaluationContext context)
    {
        var arguments = call.Arguments.SelectMany(argument => Unpack(argument, context));
        return new CallInContext(call with { Arguments = [.. arguments] }, context);
    }

    private static IEnumerable<ArgumentTerm> Unpack(ArgumentTerm argument, EvaluationContext context)
    {
        if (argument is not { Kind: ArgumentKind.DoubleStar, Value: ParameterTerm keywords }
            || keywords.Parameter.Kind != ParameterKind.DoubleStar
            || context.InvocationOf(keywords.Function) is not { Site: { } site } invocation)
        {
            return [argument];
        }

        // The body may have taken out or changed any keyword that it names, and may have added others.
        var named = keywords.Function.Body.Keywords;
        return ExtraKeywords(invocation, site.Call)
            .Where(passed => passed.Keyword is { } name && !named.Contains(name))
            .Select(passed => passed with { Value = new PassedTerm(new TermInContext(passed.Value, site.Context)) })
            .Append(argument);
    }

    private static IEnumerable<ArgumentTerm> ExtraKeywords(ArgumentBinding invocation, CallTerm call) =>
        call.Arguments.Where(argument => argument.Keyword is { } name
            ? !ArgumentBinding.Takes(invocation.Function, name)
            : argument.Kind == ArgumentKind.DoubleStar);

    private static Term KeyOf(ArgumentTerm argument) => argument.Keyword is { } name ? Term.Text(name) : Term.Unknown;
}

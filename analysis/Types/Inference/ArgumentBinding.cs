using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>The arguments of one call, matched with the parameters of one definition.</summary>
/// <param name="site">Null when Python itself makes the call, as it does for a property.</param>
/// <param name="bound">The value that fills the first parameter.</param>
internal sealed class ArgumentBinding(FunctionDeclaration function, CallInContext? site, Value? bound)
{
    public FunctionDeclaration Function { get; } = function;

    public Value? Bound { get; } = bound;

    /// <summary>The call unpacks something, so any parameter may be filled.</summary>
    public bool IsOpen => Arguments.Any(argument => argument.Kind is ArgumentKind.Star or ArgumentKind.DoubleStar);

    public bool HidesKeywords => Arguments.Any(argument => argument.Kind == ArgumentKind.DoubleStar);

    private ImmutableArray<ArgumentTerm> Arguments => site?.Call.Arguments ?? [];

    private int Offset => Bound is null ? 0 : 1;

    public TermInContext? Argument(int position)
    {
        var parameter = Function.Parameters[position];
        var index = position - Offset;
        var byPosition = parameter.Kind is ParameterKind.PositionalOnly or ParameterKind.Ordinary
            && index >= 0 && index < Arguments.Length
            && Arguments.Take(index + 1).All(argument => argument.Kind == ArgumentKind.Positional);
        return byPosition ? new TermInContext(Arguments[index].Value, site!.Value.Context)
            : parameter.Kind is ParameterKind.Ordinary or ParameterKind.KeywordOnly ? Keyword(parameter.Name)
            : null;
    }

    public TermInContext? Keyword(string name) =>
        site?.Call.Argument(-1, name) is { } term ? new TermInContext(term, site.Value.Context) : null;

    /// <summary>A call in the body, with the keywords that <c>**kwargs</c> holds here written out.</summary>
    public CallInContext Forwarding(CallTerm forward, EvaluationContext context)
    {
        var unpacked = forward.Arguments.Where(argument => argument.Kind == ArgumentKind.DoubleStar).ToList();
        if (site is null || HidesKeywords || unpacked.Count > 1)
        {
            return new CallInContext(forward, context);
        }

        // The body may have changed any that it names.
        var named = Function.Body.Keywords;
        var touched = named.Select(name => new ArgumentTerm(ArgumentKind.Keyword, name, Term.Unknown));
        var passed = Arguments
            .Where(argument => argument.Keyword is { } name && !Takes(Function, name) && !named.Contains(name))
            .Select(argument => argument with { Value = new ValueTerm(site.Value.Context.Evaluate(argument.Value)) });
        var own = forward.Arguments.Where(argument => argument.Kind != ArgumentKind.DoubleStar).SelectMany(Unpacked);
        return new CallInContext(forward with { Arguments = [.. own, .. touched, .. passed] }, context);
    }

    /// <summary>An argument itself, or what the function's own <c>*args</c> holds.</summary>
    private IEnumerable<ArgumentTerm> Unpacked(ArgumentTerm argument) =>
        argument is { Kind: ArgumentKind.Star, Value: ParameterTerm { Parameter.Kind: ParameterKind.Star } rest }
        && rest.Function == Function && !IsOpen
            ? Arguments.Where(one => one.Kind == ArgumentKind.Positional).Skip(rest.Position - Offset)
                .Select(one => one with { Value = new ValueTerm(site!.Value.Context.Evaluate(one.Value)) })
            : [argument];

    /// <summary>Whether the number and the names of the arguments suit the definition.</summary>
    public bool Fits()
    {
        var parameters = Function.Parameters;
        var places = parameters.Count(one => one.Kind is ParameterKind.PositionalOnly or ParameterKind.Ordinary);
        var given = Arguments.Count(argument => argument.Kind == ArgumentKind.Positional) + Offset;
        return (given <= places || parameters.Any(parameter => parameter.Kind == ParameterKind.Star))
            && (parameters.Any(parameter => parameter.Kind == ParameterKind.DoubleStar)
                || Arguments.All(argument => argument.Keyword is null || Takes(Function, argument.Keyword)))
            && (IsOpen || Enumerable.Range(Offset, Math.Max(0, parameters.Length - Offset)).All(IsFilled));
    }

    /// <summary>Whether a definition has a parameter that can be given by this name.</summary>
    public static bool Takes(FunctionDeclaration function, string keyword) => function.Parameters.Any(
        one => one.Name == keyword && one.Kind is ParameterKind.Ordinary or ParameterKind.KeywordOnly);

    private bool IsFilled(int position) =>
        Function.Parameters[position].Default is not null
        || Function.Parameters[position].Kind is ParameterKind.Star or ParameterKind.DoubleStar
        || Argument(position) is not null;
}

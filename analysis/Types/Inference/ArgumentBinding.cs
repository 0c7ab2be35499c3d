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

    public CallInContext? Site => site;

    public Value? Bound { get; } = bound;

    /// <summary>The call unpacks something, so any parameter may be filled.</summary>
    public bool IsOpen => Arguments.Any(argument => argument.Kind is ArgumentKind.Star or ArgumentKind.DoubleStar);

    public bool HidesKeywords => Arguments.Any(argument => argument.Kind == ArgumentKind.DoubleStar);

    private ImmutableArray<ArgumentTerm> Arguments => site?.Call.Arguments ?? [];

    /// <summary>How many parameters are filled before the first argument.</summary>
    private int Offset => Bound is null ? 0 : 1;

    /// <summary>Whether a definition has a parameter that can be given by this name.</summary>
    public static bool Takes(FunctionDeclaration function, string keyword) =>
        function.Parameters.Any(parameter => parameter.Name == keyword && TakesKeyword(parameter));

    /// <summary>The argument that fills the parameter in a position; null when the call shows none.</summary>
    public TermInContext? Argument(int position)
    {
        var parameter = Function.Parameters[position];
        if (TakesPosition(parameter) && Positional(position - Offset) is { } argument)
        {
            return argument;
        }

        return TakesKeyword(parameter) ? Keyword(parameter.Name) : null;
    }

    public TermInContext? Keyword(string name) =>
        site?.Call.KeywordArgument(name) is { } term ? new TermInContext(term, site.Value.Context) : null;

    /// <summary>A call in the body, with what <c>*args</c> and <c>**kwargs</c> hold here written out.</summary>
    public CallInContext Forwarding(CallTerm forward, EvaluationContext context)
    {
        var unpacksSeveral = forward.Arguments.Count(argument => argument.Kind == ArgumentKind.DoubleStar) > 1;
        if (site is null || HidesKeywords || unpacksSeveral)
        {
            return new CallInContext(forward, context);
        }

        // The body may have changed any keyword that it names.
        var named = Function.Body.Keywords;
        var touched = named.Select(name => new ArgumentTerm(ArgumentKind.Keyword, name, Term.Unknown));
        var passed = Arguments
            .Where(argument => argument.Keyword is { } name && !Takes(Function, name) && !named.Contains(name))
            .Select(Evaluated);
        var own = forward.Arguments.Where(argument => argument.Kind != ArgumentKind.DoubleStar).SelectMany(Unpacked);
        return new CallInContext(forward with { Arguments = [.. own, .. touched, .. passed] }, context);
    }

    /// <summary>Whether the number and the names of the arguments suit the definition.</summary>
    public bool Fits() => SignatureBinding.Bind(Arguments, Function.Parameters, isBound: Bound is not null) is null;

    private static bool TakesPosition(ParameterDeclaration parameter) =>
        parameter.Kind is ParameterKind.PositionalOnly or ParameterKind.Ordinary;

    private static bool TakesKeyword(ParameterDeclaration parameter) =>
        parameter.Kind is ParameterKind.Ordinary or ParameterKind.KeywordOnly;

    private TermInContext? Positional(int index)
    {
        if (index < 0 || index >= Arguments.Length)
        {
            return null;
        }

        // After `*rest`, positions are not known.
        var isCounted = Arguments.Take(index + 1).All(argument => argument.Kind == ArgumentKind.Positional);
        return isCounted ? new TermInContext(Arguments[index].Value, site!.Value.Context) : null;
    }

    /// <summary>An argument itself, or what the function's own <c>*args</c> holds.</summary>
    private IEnumerable<ArgumentTerm> Unpacked(ArgumentTerm argument)
    {
        if (argument is not { Kind: ArgumentKind.Star, Value: ParameterTerm rest } || IsOpen)
        {
            return [argument];
        }

        if (rest.Function != Function || rest.Parameter.Kind != ParameterKind.Star)
        {
            return [argument];
        }

        var positional = Arguments.Where(one => one.Kind == ArgumentKind.Positional);
        return positional.Skip(rest.Position - Offset).Select(Evaluated);
    }

    private ArgumentTerm Evaluated(ArgumentTerm argument) =>
        argument with { Value = new ValueTerm(site!.Value.Context.Evaluate(argument.Value)) };
}

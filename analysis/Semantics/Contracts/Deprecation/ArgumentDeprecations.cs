using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Finds the arguments of a call that are deprecated, though what is called is not.</summary>
internal static class ArgumentDeprecations
{
    /// <summary>Each argument is judged by a reading of the body, so a call with very many is passed over.</summary>
    private const int MostArguments = 64;

    public static IEnumerable<Deprecation> In(CallInContext site)
    {
        if (site.Call.Arguments.Length is 0 or > MostArguments)
        {
            return [];
        }

        var callee = site.Context.Evaluate(site.Call.Callee).WithoutNone;
        var found = Callees.Of(callee).Where(MayDeprecateArguments).SelectMany(function => In(function, site)).ToList();
        if (found.Count == 0)
        {
            return [];
        }

        var name = PublicNames.OfCallee(site.Call.Callee, site.Context);
        return found.Select(contract =>
            new Deprecation(contract.Parameter is null ? name : $"{name}({contract.Parameter}=)", contract));
    }

    private static bool MayDeprecateArguments(FunctionValue function) =>
        !function.Module.Source.IsPython
        && !EffectTracker.IsNamedForWarning(function.Declaration.Name)
        && (WarningHelpers.MayWarn(function)
            || WarningDecorators(function).Any()
            || function.Declaration.Parameters.Any(one => Markers.DeprecationIn(one, function) is not null));

    private static IEnumerable<Term> WarningDecorators(FunctionValue function) => function.Declaration.Decorators
        .Where(decorator => Wrappers.MayWarn(function.Module.Context.Evaluate(Term.Uncalled(decorator))));

    private static IEnumerable<Contract> In(FunctionValue function, CallInContext site)
    {
        // Where the whole function is deprecated, its name has the finding. No argument is to blame for a warning that
        // comes in any case.
        if (Deprecations.On(Callees.SymbolOf(function)) is not null
            || WarningOf(function, PassedArguments.Unknown(site.Context)) is not null)
        {
            yield break;
        }

        if ((WarningOf(function, WithOnly(site, kept: -1)) ?? OfExtraPositions(function, site)) is { } byPosition)
        {
            yield return ToContract(byPosition, function) with { Part = ContractPart.PositionalArguments };
            yield break;
        }

        for (var position = 0; position < site.Call.Arguments.Length; position++)
        {
            if (NameOf(function, site.Call, position) is not { } name)
            {
                continue;
            }

            var value = new TermInContext(site.Call.Arguments[position].Value, site.Context);
            if ((WarningOf(function, WithOnly(site, position)) ?? Declared(function, name, value)) is { } warning)
            {
                yield return ToContract(warning, function) with { Part = ContractPart.Argument, Parameter = name };
            }
        }
    }

    /// <summary>
    /// A signature such as <c>def send(text, *, quiet)</c> takes <c>send("a", True)</c> only by the grace of a
    /// decorator such as <c>@deprecate_posargs(...)</c>, which warns of it.
    /// </summary>
    private static IssuedWarning? OfExtraPositions(FunctionValue function, CallInContext site)
    {
        var parameters = function.Declaration.Parameters;
        var given = WithReceiver(function, site).Call.Arguments.Count(one => one.Kind == ArgumentKind.Positional);
        if (parameters.ElementAtOrDefault(given - 1)?.Kind != ParameterKind.KeywordOnly
            || parameters.Any(parameter => parameter.Kind == ParameterKind.Star))
        {
            return null;
        }

        var isAllowedFor = WarningDecorators(function).Any(DeclaredNames.DeprecatesPositions);
        return isAllowedFor ? new IssuedWarning(IsDeprecation: true, Message: null) : null;
    }

    private static Contract ToContract(IssuedWarning warning, FunctionValue function) =>
        RuntimeDeprecations.ToContract(warning, function.Module, function.Declaration.Line)!;

    /// <summary>The keyword of an argument, or the name of the parameter that its position fills.</summary>
    private static string? NameOf(FunctionValue function, CallTerm call, int position)
    {
        if (call.Arguments[position].Keyword is { } keyword)
        {
            return keyword;
        }

        var isCounted = call.Arguments.Take(position + 1).All(argument => argument.Kind == ArgumentKind.Positional);
        var parameter = function.Declaration.Parameters.ElementAtOrDefault(position + (function.Bound is null ? 0 : 1));
        var takesPosition = parameter?.Kind is ParameterKind.Ordinary or ParameterKind.PositionalOnly;
        return isCounted && takesPosition ? parameter!.Name : null;
    }

    /// <summary>
    /// The call with one argument kept, and nothing known of any other parameter. A warning that is still certain is
    /// that argument's doing.
    /// </summary>
    private static CallInContext WithOnly(CallInContext site, int kept)
    {
        var arguments = new List<ArgumentTerm>();
        foreach (var (position, argument) in site.Call.Arguments.Index())
        {
            if (position == kept)
            {
                arguments.Add(argument);
            }
            else if (argument.Kind is ArgumentKind.Positional or ArgumentKind.Star)
            {
                arguments.Add(argument with { Value = Term.Unknown });
            }
        }

        return site with { Call = site.Call with { Arguments = [.. arguments, PassedArguments.OtherKeywords] } };
    }

    /// <summary>The warning that a function's body, or one of its wrappers, is sure to issue in a call.</summary>
    private static IssuedWarning? WarningOf(FunctionValue function, CallInContext site)
    {
        var finder = WarningFinder.ForDeprecations();
        foreach (var decorator in WarningDecorators(function))
        {
            var application = Wrappers.Application(decorator, new FunctionTerm(function.Declaration));
            var wrappers = new Wrappers(finder.Evaluator).Of(new TermInContext(application, function.Module.Context));
            if (wrappers is [var wrapper] && finder.InCall(wrapper, WithReceiver(function, site)) is { } warning)
            {
                return warning;
            }
        }

        return finder.InCall(function, site);
    }

    /// <summary>A method's wrapper is a plain function, which gets the receiver as its first argument.</summary>
    private static CallInContext WithReceiver(FunctionValue function, CallInContext site)
    {
        if (function.Bound is null)
        {
            return site;
        }

        var receiver = new ArgumentTerm(ArgumentKind.Positional, null, Term.Unknown);
        return site with { Call = site.Call with { Arguments = site.Call.Arguments.Insert(0, receiver) } };
    }

    /// <summary>The deprecation that a parameter's annotation, or a decorator that names it, declares.</summary>
    private static IssuedWarning? Declared(FunctionValue function, string name, TermInContext value)
    {
        var parameter = function.Declaration.Parameters.FirstOrDefault(one => one.Name == name);
        var reduced = new PartialEvaluator().Reduce(value).Term;

        // A value that is only handed on may be the default, which deprecates nothing.
        if (reduced is ParameterTerm { Parameter.Default: not null }
            || (reduced is LiteralTerm && reduced.Equals(parameter?.Default)))
        {
            return null;
        }

        if (parameter is not null && Markers.DeprecationIn(parameter, function) is { } marker)
        {
            return new IssuedWarning(IsDeprecation: true, marker.Text);
        }

        return WarningDecorators(function).OfType<CallTerm>()
            .Select(decorator => DeclaredNames.Retires(new CallInContext(decorator, function.Module.Context), name))
            .FirstOrDefault(warning => warning is not null);
    }
}

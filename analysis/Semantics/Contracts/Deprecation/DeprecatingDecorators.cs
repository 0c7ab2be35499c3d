using System.Collections.Immutable;
using System.Text.RegularExpressions;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// Recognises a library's own way to deprecate a whole function or class: a decorator whose wrapper always warns, or
/// one that is named exactly <c>deprecated</c>. A name that merely holds the word proves nothing.
/// </summary>
internal static partial class DeprecatingDecorators
{
    /// <summary>
    /// How many factories are followed, as in <c>def legacy(hint): return deprecated("2.0", hint)</c>.
    /// </summary>
    private const int FactoryBudget = 2;

    private static readonly string[] MessageKeywords = ["message", "msg", "reason", "details", "addendum"];

    private static readonly string[] ReplacementKeywords = ["alternative", "instead", "replacement", "use_instead"];

    public static IssuedWarning? Among(ImmutableArray<Term> decorators, Term decorated, EvaluationContext context)
    {
        foreach (var decorator in decorators)
        {
            var byName = NamedDeprecated(new TermInContext(decorator, context), FactoryBudget);
            if (byName is { } named && DeprecatesArgumentsOnly(named.Call, decorated))
            {
                continue;
            }

            var application = new CallInContext(Wrappers.Application(decorator, decorated), context);
            var maker = context.Evaluate(Term.Uncalled(decorator));
            var byWrapper = Wrappers.MayWarn(maker) ? OfWrapper(application) : null;
            if (Better(byWrapper, byName) is { } warning)
            {
                return warning;
            }
        }

        return null;
    }

    /// <summary>A decorator that is called without <c>@</c>, as in <c>old = deprecated_alias("old", new)</c>.</summary>
    public static IssuedWarning? AppliedByHand(CallInContext site)
    {
        var (call, context) = site;
        var maker = Term.Uncalled(call.Callee);
        if (maker is not FunctionTerm && !PartialEvaluator.IsStaticName(maker))
        {
            return null;
        }

        // `retire = deprecated("Gone in 2.0.")` makes a decorator, which is not itself deprecated.
        var byName = NamedDeprecated(new TermInContext(call.Callee, context), budget: 0);
        var isApplied = byName is not null && (call.Callee is CallTerm || TakesDefinition(site));
        if (isApplied && call.Callee is not CallTerm)
        {
            byName = site;
        }

        var mayWarn = maker is GlobalTerm { Name: "property" } || Wrappers.MayWarn(context.Evaluate(maker));
        return Better(mayWarn ? OfWrapper(site) : null, isApplied ? byName : null);
    }

    private static bool TakesDefinition(CallInContext site) =>
        site.Call.Argument(0) is { } first && site.Context.Evaluate(first) is FunctionValue or ClassValue;

    /// <summary>The wrapper's own warning, unless only the decorator's arguments show a message.</summary>
    private static IssuedWarning? Better(IssuedWarning? byWrapper, CallInContext? byName)
    {
        if (byWrapper?.Message is not null || byName is not { } named)
        {
            return byWrapper;
        }

        return new IssuedWarning(IsDeprecation: true, MessageIn(named)) { Replacement = ReplacementIn(named.Call) };
    }

    private static IssuedWarning? OfWrapper(CallInContext application)
    {
        var finder = WarningFinder.ForDeprecations();
        var result = new TermInContext(application.Call, application.Context);
        var wrappers = new Wrappers(finder.Evaluator).Of(result) ?? [];
        var warnings = wrappers.ConvertAll(wrapper =>
            finder.InCall(wrapper, PassedArguments.Unknown(wrapper.Context)) ?? OfInnerDecorator(wrapper));
        return warnings.Contains(null) ? null : warnings.FirstOrDefault();
    }

    /// <summary>A wrapper that is made inside a factory may itself be decorated <c>@deprecated</c>.</summary>
    private static IssuedWarning? OfInnerDecorator(FunctionValue wrapper)
    {
        var decorators = wrapper.Context.Invocation is null ? [] : wrapper.Declaration.Decorators;
        var named = decorators.Select(one => NamedDeprecated(new TermInContext(one, wrapper.Context), budget: 0));
        return Better(byWrapper: null, named.FirstOrDefault(call => call is not null));
    }

    /// <summary>The call of <c>deprecated</c> that a decorator is, or that its factory returns.</summary>
    private static CallInContext? NamedDeprecated(TermInContext decorator, int budget)
    {
        var call = decorator.Term as CallTerm ?? new CallTerm(decorator.Term, []);
        var callee = decorator.Context.Evaluate(call.Callee);
        var name = callee.FullName?.Split('.')[^1] ?? SyntacticNames.Last(call.Callee);
        if (name is not null && ExactName().IsMatch(name))
        {
            return new CallInContext(call, decorator.Context);
        }

        if (budget == 0
            || callee is not FunctionValue { Declaration.Body.Exits: [{ Value: CallTerm made }] } factory)
        {
            return null;
        }

        var inside = factory.Enter(factory.Declaration, new CallInContext(call, decorator.Context));
        return NamedDeprecated(new TermInContext(made, inside), budget - 1);
    }

    /// <summary>Whether it is one such as <c>@deprecated(args_mapping=...)</c>, or names a parameter.</summary>
    private static bool DeprecatesArgumentsOnly(CallTerm decorator, Term decorated)
    {
        var parameters = (decorated as FunctionTerm)?.Function.Parameters ?? [];
        var firstText = SyntacticNames.Text(decorator.Argument(0));
        return decorator.Arguments.Any(argument => ArgumentWord().IsMatch(argument.Keyword ?? ""))
            || parameters.Any(parameter => parameter.Name == firstText);
    }

    /// <summary>The first argument is often a version, so only one with several words is taken for a message.</summary>
    private static string? MessageIn(CallInContext decorator)
    {
        var (call, context) = decorator;
        var values = new KnownValues(new PartialEvaluator());
        return call.Arguments
            .Where(argument => argument.Keyword is null || MessageKeywords.Contains(argument.Keyword))
            .Select(argument => IssuedWarning.Quotable(values.Text(new TermInContext(argument.Value, context))))
            .FirstOrDefault(text => text?.Trim().Contains(' ', StringComparison.Ordinal) == true);
    }

    private static string? ReplacementIn(CallTerm decorator) => ReplacementKeywords
        .Select(keyword => SyntacticNames.Text(decorator.KeywordArgument(keyword)))
        .FirstOrDefault(text => text?.Length > 0);

    [GeneratedRegex("^_*[Dd]eprecated(_(cls|class|func|function|method|property))?$")]
    private static partial Regex ExactName();

    [GeneratedRegex("(^|_)(kw)?(arg|argument|param|parameter)s?($|_)")]
    private static partial Regex ArgumentWord();
}

using System.Text.RegularExpressions;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// Reads which names a library's helper is told to deprecate, where its wrapper is too involved to follow. The helper
/// must define a function that warns of a deprecation, and its own parameters must say which names are the old ones.
/// </summary>
internal static partial class DeclaredNames
{
    /// <summary>
    /// The warning for a name that a call lists, as <c>@deprecated_params(bind=("1.4", "Use engine."))</c>,
    /// <c>@rename_parameter("3.8", old="s", new="text")</c> and <c>lazy(deprecated_aliases={"Old": ...})</c> do.
    /// </summary>
    public static IssuedWarning? Retires(CallInContext site, string name)
    {
        if (site.Context.Evaluate(site.Call.Callee) is not FunctionValue helper)
        {
            return null;
        }

        // Such a helper often takes the category from a table, and then its own name must say what the warning is.
        var isNamedSo = Wrappers.IsNamedForDeprecation(helper.Declaration.Name);
        var finder = new WarningFinder(warning => warning.IsDeprecation || isNamedSo);
        var inside = helper.Enter(helper.Declaration, site);
        foreach (var (position, parameter) in helper.Declaration.Parameters.Index())
        {
            if (!HoldsOldNames(parameter, helper.Declaration.Name))
            {
                continue;
            }

            var names = new TermInContext(new ParameterTerm(helper.Declaration, position), inside);
            if (Lists(names, name, finder.Evaluator) && finder.InInnerFunction(helper, site) is { } warning)
            {
                return warning with { Message = MessageFor(name, names, finder.Evaluator) };
            }
        }

        return null;
    }

    /// <summary>
    /// Whether a decorator is named as <c>deprecate_posargs</c> and <c>_deprecate_positional_args</c> are.
    /// </summary>
    public static bool DeprecatesPositions(Term decorator) =>
        RetiresPositions().IsMatch(SyntacticNames.Last(Term.Uncalled(decorator)) ?? "");

    private static bool HoldsOldNames(ParameterDeclaration parameter, string helperName)
    {
        // These deprecate a way of passing an argument, or one of its values, and not the argument.
        var isPartial = PartialDeprecation().IsMatch(helperName);
        if (parameter.Name.StartsWith("deprecated_", StringComparison.Ordinal))
        {
            return !PartialDeprecation().IsMatch(parameter.Name);
        }

        if (isPartial || OldName().IsMatch(parameter.Name))
        {
            return !isPartial;
        }

        var isPlainName = parameter.Kind is ParameterKind.Star or ParameterKind.DoubleStar
            || PlainName().IsMatch(parameter.Name);
        return isPlainName && RetiresArguments().IsMatch(helperName);
    }

    private static bool Lists(TermInContext names, string name, PartialEvaluator evaluator) =>
        SyntacticNames.Text(evaluator.Reduce(names).Term) == name
        || new TableLookup(evaluator).Contains(names, names with { Term = Term.Text(name) }) == true;

    /// <summary>The sentence that a table gives for a name, alone or in a tuple beside a version.</summary>
    private static string? MessageFor(string name, TermInContext names, PartialEvaluator evaluator)
    {
        if (new TableLookup(evaluator).Find(names, names with { Term = Term.Text(name) }).Value is not { } entry)
        {
            return null;
        }

        var parts = entry.Term is CollectionTerm several ? several.Items : [entry.Term];
        return parts.Select(SyntacticNames.Text)
            .FirstOrDefault(text => text?.Contains(' ', StringComparison.Ordinal) == true);
    }

    [GeneratedRegex("deprecat.*(posargs|positional|non_?keyword)")]
    private static partial Regex RetiresPositions();

    [GeneratedRegex("positional|nonkeyword|non_keyword|keyword_only|default|value|missing|version|since")]
    private static partial Regex PartialDeprecation();

    [GeneratedRegex("^old(_(arg|kwarg|param|parameter|keyword))?(_name)?s?$")]
    private static partial Regex OldName();

    [GeneratedRegex("^((arg|kwarg|param|parameter|keyword)_?)?(name)?s?(_to_(warn|deprecate))?$")]
    private static partial Regex PlainName();

    [GeneratedRegex("^_*(deprecated?|delete|removed?)_(kw)?(arg|argument|param|parameter|keyword)s?$")]
    private static partial Regex RetiresArguments();
}

using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Frameworks;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// A plugin's hook, which the framework must specify: <c>def pytest_report_header(config)</c>. A plugin with an unknown
/// hook is refused whole.
/// </summary>
/// <param name="specification">The dotted name of the function that would specify it.</param>
internal sealed class Hook(FunctionUse use, string specification) : ApiUse(use, use.Function.Name, Failures.None)
{
    /// <summary>What a function needs if it is named as a hook: the hook itself, and each of its parameters.</summary>
    public static IEnumerable<ApiUse> UsesOf(FunctionUse use)
    {
        var function = use.Function;
        if (InjectedValues.Hook(function) is not { } specification)
        {
            yield break;
        }

        // A method's class may be registered only where its hooks are known.
        if (function.Owner is null && !function.Decorators.Any(ExcusesName))
        {
            yield return new Hook(use, specification);
        }

        foreach (var parameter in function.Parameters.Where(parameter => parameter.Default is null))
        {
            yield return new HookParameter(use, specification, parameter.Name);
        }
    }

    public override Lookup Find(EvaluationContext context) => DottedNames.Find(specification, context.Environment);

    public override string Describe(EvaluationContext context, Lookup present) => Name;

    /// <summary>Whether a decorator is like <c>@hookimpl(optionalhook=True)</c>, or names another hook.</summary>
    private static bool ExcusesName(Term decorator) =>
        decorator is CallTerm mark
        && mark.Arguments.Any(argument => TestConventions.OptionalHookKeywords.Contains(argument.Keyword));
}

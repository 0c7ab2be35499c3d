using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Frameworks;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>The failures that are dealt with around a place, by a <c>try</c> or by a context manager.</summary>
internal static class Handlers
{
    public static bool Catch(Place place, Failures failure, PythonEnvironment environment) =>
        failure != Failures.None && (Around(place, environment) & failure) != 0;

    public static Failures Around(Place place, PythonEnvironment environment)
    {
        var context = place.File.In(environment);
        return place.Flow.Managers
            .Select(manager => SwallowedBy(new TermInContext(manager, context), place.File))
            .Aggregate(place.Flow.Caught, (all, swallowed) => all | swallowed);
    }

    private static Failures SwallowedBy(TermInContext manager, CheckedFile near)
    {
        var made = Definitions.Follow(manager);
        if (made.Term is not CallTerm call)
        {
            return Failures.None;
        }

        return made.Context.Evaluate(call.Callee) switch
        {
            FunctionValue { Module.Source.IsProject: true } maker => SwallowedBy(maker, near),
            ClassValue { Module.Source.IsProject: true } type => SwallowedOnExit(type, near),
            _ => Suppressed(call, made.Context),
        };
    }

    /// <summary>A generator with <c>try: yield</c>, or a function that returns <c>suppress(ImportError)</c>.</summary>
    private static Failures SwallowedBy(FunctionValue maker, CheckedFile near)
    {
        var body = maker.Declaration.Body;
        if (!body.IsGenerator)
        {
            return body.Exits is [{ Value: CallTerm made }] ? Suppressed(made, maker.Context) : Failures.None;
        }

        return UsesIn(maker, near).OfType<YieldUse>().FirstOrDefault()?.FlowContext.Caught ?? Failures.None;
    }

    /// <summary>The errors that are named by an <c>__exit__</c> which may return true.</summary>
    private static Failures SwallowedOnExit(ClassValue type, CheckedFile near)
    {
        if (ClassLookup.Declared(type, "__exit__")?.Value is not FunctionValue { Module.Source.IsProject: true } exit
            || exit.Declaration.Body.Exits.All(outcome => outcome.Value is LiteralTerm { Value: "None" or "False" }))
        {
            return Failures.None;
        }

        return UsesIn(exit, near).OfType<NameUse>()
            .Where(use => use.FlowContext.Evaluation == Evaluation.Code)
            .Aggregate(Failures.None, (all, use) => all | ErrorNames.FailuresOf(use.Name));
    }

    private static Failures Suppressed(CallTerm call, EvaluationContext context)
    {
        if (!KnownCalls.Has(call, context, FunctionRole.CatchesErrors))
        {
            return Failures.None;
        }

        var errors = call.Arguments.Select(argument => SyntacticNames.Last(argument.Value));
        return errors.Aggregate(Failures.None, (all, error) => all | ErrorNames.FailuresOf(error));
    }

    private static IEnumerable<Use> UsesIn(FunctionValue function, CheckedFile near)
    {
        var home = function.Module.Path is { } path ? near.ProjectFiles.Open(path) : null;
        return home?.Uses.Where(use => use.FlowContext.Scope.Function?.Line == function.Declaration.Line) ?? [];
    }
}

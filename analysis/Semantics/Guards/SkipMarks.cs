using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>What must be so for a scope to run at all: the marks that skip a test, and a set-up that refuses.</summary>
internal static class SkipMarks
{
    private const int DeepestAlias = 6;

    private static readonly string[] SetUps =
        ["setUp", "setUpClass", "setup_method", "setup_class", "asyncSetUp", "__init__"];

    /// <summary>Marks skip functions. The bodies of the class and the module that bear them run all the same.</summary>
    public static Condition Of(Scope scope, EvaluationContext context, ConditionReader reader) => scope.Function is null
        ? Condition.Always
        : Condition.All(scope.Outwards().SelectMany(outer => On(outer, context, reader)));

    private static IEnumerable<Condition> On(Scope scope, EvaluationContext context, ConditionReader reader) => scope switch
    {
        { Function: { } function } =>
            Marks(function.Decorators, null, context, reader).Concat(Preparations(function, context, reader)),
        { Class: { } type } => Ancestors(type, context, reader).SelectMany(
            ancestor => Marks(ancestor.Type.Decorators, ancestor.Type.Members, ancestor.Context, reader)),
        _ => Marks([], context.Module.Summary?.Names, context, reader),
    };

    private static IEnumerable<Condition> Marks(
        IEnumerable<Term> decorators,
        IReadOnlyDictionary<string, Declaration>? names,
        EvaluationContext context,
        ConditionReader reader) =>
        decorators.Concat(names?.GetValueOrDefault("pytestmark") is { } shared ? [shared.Value] : [])
            .Select(mark => Mark(new TermInContext(mark, context), reader, 0));

    /// <summary>A class, and the project's classes whose marks and set-up it inherits.</summary>
    private static IEnumerable<(ClassDeclaration Type, EvaluationContext Context)> Ancestors(
        ClassDeclaration type, EvaluationContext context, ConditionReader reader) => !reader.IsThorough
        ? [(type, context)]
        : context.Module.ClassOf(type).Lineage.Where(ancestor => ancestor.Module.Source.IsProject)
            .Select(ancestor => (ancestor.Declaration, ancestor.Module.Context));

    /// <summary>What must come back before a function is called: its class's set-up, and its fixtures.</summary>
    private static IEnumerable<Condition> Preparations(
        FunctionDeclaration function, EvaluationContext context, ConditionReader reader)
    {
        var setUps = function.Owner is not { } owner || SetUps.Contains(function.Name) ? [] :
            from ancestor in Ancestors(owner, context, reader)
            from name in SetUps
            let setUp = ancestor.Type.Members.GetValueOrDefault(name)?.Value as FunctionTerm
            where setUp is not null
            select new FunctionValue(setUp.Function, ancestor.Context);
        return setUps.Concat(reader.IsThorough ? Fixtures.Before(function, context.Module) : [])
            .Select(preparation => reader.Completion(preparation, null));
    }

    private static Condition Mark(TermInContext mark, ConditionReader reader, int depth)
    {
        var placed = Definitions.Trail(mark).TakeWhile(step => step.Context.Module.Source.IsProject).LastOrDefault(mark);
        if (depth > DeepestAlias)
        {
            return Condition.Always;
        }

        return placed.Term switch
        {
            CollectionTerm several => Condition.All(several.Items.Select(Inner)),
            OperationTerm { Operator: "+" or OperationTerm.Extended } several =>
                Condition.All(several.Operands.Select(Inner)),
            ChoiceTerm choice => Condition.Any(
                Condition.All(reader.Read(placed with { Term = choice.Test }), Inner(choice.Then)),
                Condition.All(reader.Read(placed with { Term = choice.Test }, holds: false), Inner(choice.Else))),
            _ => OneMark(placed, reader, depth),
        };

        Condition Inner(Term part) => Mark(placed with { Term = part }, reader, depth + 1);
    }

    private static Condition OneMark(TermInContext mark, ConditionReader reader, int depth)
    {
        var call = mark.Term as CallTerm;
        var callee = call?.Callee ?? mark.Term;
        return (SyntacticNames.Last(callee), call?.Argument(0, "condition")) switch
        {
            ("skipif" or "skipIf" or "xfail", LiteralTerm { Kind: Syntax.LiteralKind.String }) => reader.Trust(null),
            ("skipif" or "skipIf" or "xfail", { } test) => reader.Read(mark with { Term = test }, holds: false),
            ("skipUnless", { } test) => reader.Read(mark with { Term = test }),
            ("skip", _) => Condition.Never,
            _ when mark.Context.Evaluate(callee) is FunctionValue { Module.Source.IsProject: true } own =>
                Made(own, call is null ? null : new CallInContext(call, mark.Context), reader, depth),
            ({ } name, _) when SoundsLikeSkip(name) => reader.Unworkable(mark),
            _ => Condition.Always,
        };
    }

    private static bool SoundsLikeSkip(string name) =>
        name.Contains("skip", StringComparison.OrdinalIgnoreCase)
        || name.StartsWith("require", StringComparison.Ordinal);

    /// <summary>A mark that the project's own function makes, or its own decorator that looks at a version.</summary>
    private static Condition Made(FunctionValue maker, CallInContext? site, ConditionReader reader, int depth)
    {
        var context = maker.Enter(maker.Declaration, site);
        var marked = Condition.Always;
        if (maker.Declaration.Body.Outcomes is [var only])
        {
            var mark = only.Value is CallTerm { Callee: CallTerm applied } ? applied : only.Value;
            marked = Mark(new TermInContext(mark, context), reader, depth + 1);
        }

        return marked != Condition.Always
            ? marked
            : reader.Unworkable(new TermInContext(new FunctionTerm(maker.Declaration), context));
    }
}

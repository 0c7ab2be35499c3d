using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Semantics;

/// <summary>What must be so for a scope to run at all: the marks that skip a test, and a set-up that refuses.</summary>
internal static class SkipMarks
{
    private const int DeepestAlias = 6;

    private static readonly string[] SetUps = ["setUp", "setUpClass", "setup_method", "setup_class", "asyncSetUp", "__init__"];

    /// <summary>Marks skip functions. The bodies of the class and the module that bear them run all the same.</summary>
    public static Condition Of(Scope scope, Frame frame, ConditionReader reader) => scope.Function is null
        ? Condition.Always
        : Condition.All(scope.Outwards().SelectMany(outer => On(outer, frame, reader)));

    private static IEnumerable<Condition> On(Scope scope, Frame frame, ConditionReader reader) => scope switch
    {
        { Function: { } function } =>
            Marks(function.Decorators, null, frame, reader).Concat(Preparations(function, frame, reader)),
        { Class: { } type } => Ancestors(type, frame, reader).SelectMany(
            ancestor => Marks(ancestor.Type.Decorators, ancestor.Type.Members, ancestor.Frame, reader)),
        _ => Marks([], frame.Module.Summary?.Names, frame, reader),
    };

    private static IEnumerable<Condition> Marks(
        IEnumerable<Term> decorators,
        IReadOnlyDictionary<string, Declaration>? names,
        Frame frame,
        ConditionReader reader) =>
        decorators.Concat(names?.GetValueOrDefault("pytestmark") is { } shared ? [shared.Value] : [])
            .Select(mark => Mark(new Placed(mark, frame), reader, 0));

    /// <summary>A class, and the project's classes whose marks and set-up it inherits.</summary>
    private static IEnumerable<(ClassDeclaration Type, Frame Frame)> Ancestors(
        ClassDeclaration type, Frame frame, ConditionReader reader) => !reader.IsThorough
        ? [(type, frame)]
        : frame.Module.ClassOf(type).Lineage.Where(ancestor => ancestor.Module.Shelf.IsProject)
            .Select(ancestor => (ancestor.Declaration, ancestor.Module.Frame));

    /// <summary>What must come back before a function is called: its class's set-up, and its fixtures.</summary>
    private static IEnumerable<Condition> Preparations(
        FunctionDeclaration function, Frame frame, ConditionReader reader)
    {
        var setUps = function.Owner is not { } owner || SetUps.Contains(function.Name) ? [] :
            from ancestor in Ancestors(owner, frame, reader)
            from name in SetUps
            let setUp = ancestor.Type.Members.GetValueOrDefault(name)?.Value as FunctionTerm
            where setUp is not null
            select new FunctionValue(setUp.Function, ancestor.Frame);
        return setUps.Concat(reader.IsThorough ? Fixtures.Before(function, frame.Module) : [])
            .Select(preparation => reader.Completion(preparation, null));
    }

    private static Condition Mark(Placed mark, ConditionReader reader, int depth)
    {
        var placed = Definitions.Trail(mark).TakeWhile(step => step.Frame.Module.Shelf.IsProject).LastOrDefault(mark);
        var call = placed.Term as CallTerm;
        var test = call?.Argument(0, "condition");
        return depth > DeepestAlias ? Condition.Always : (placed.Term, Spelling.Last(call?.Callee ?? placed.Term)) switch
        {
            (CollectionTerm several, _) => Condition.All(several.Items.Select(item => Inner(placed with { Term = item }))),
            (OperationTerm { Operator: "+" or OperationTerm.Extended } several, _) =>
                Condition.All(several.Operands.Select(item => Inner(placed with { Term = item }))),
            (ChoiceTerm choice, _) => Condition.Any(
                Condition.All(reader.Read(placed with { Term = choice.Test }), Inner(placed with { Term = choice.Then })),
                Condition.All(reader.Read(placed with { Term = choice.Test }, holds: false), Inner(placed with { Term = choice.Else }))),
            (_, "skipif" or "skipIf" or "xfail") when test is LiteralTerm { Kind: Syntax.LiteralKind.String } => reader.Trust(null),
            (_, "skipif" or "skipIf" or "xfail") when test is not null => reader.Read(placed with { Term = test }, holds: false),
            (_, "skipUnless") when test is not null => reader.Read(placed with { Term = test }),
            (_, "skip") => Condition.Never,
            _ when placed.Frame.Evaluate(call?.Callee ?? placed.Term) is FunctionValue { Module.Shelf.IsProject: true } own =>
                Made(own, call is null ? null : new PlacedCall(call, placed.Frame), reader, depth),
            (_, { } name) when name.Contains("skip", StringComparison.OrdinalIgnoreCase) || name.StartsWith("require", StringComparison.Ordinal) =>
                reader.Unworkable(placed),
            _ => Condition.Always,
        };

        Condition Inner(Placed part) => Mark(part, reader, depth + 1);
    }

    /// <summary>A mark that a function of the project makes, or a decorator of the project that looks at a version.</summary>
    private static Condition Made(FunctionValue maker, PlacedCall? site, ConditionReader reader, int depth)
    {
        var frame = maker.Enter(maker.Declaration, site);
        var marked = maker.Declaration.Body.Outcomes is [var only]
            ? Mark(new Placed(only.Value is CallTerm { Callee: CallTerm applied } ? applied : only.Value, frame), reader, depth + 1)
            : Condition.Always;
        return marked != Condition.Always ? marked : reader.Unworkable(new Placed(new FunctionTerm(maker.Declaration), frame));
    }
}

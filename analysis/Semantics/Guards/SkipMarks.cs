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
        : Condition.All(scope.Outwards().Select(outer => On(outer, frame, reader)));

    private static Condition On(Scope scope, Frame frame, ConditionReader reader)
    {
        var names = scope.IsModule ? frame.Module.Summary?.Names : scope.Class?.Members;
        IEnumerable<Term> marks = scope.Function?.Decorators ?? scope.Class?.Decorators ?? [];
        if (names?.GetValueOrDefault("pytestmark") is { } shared)
        {
            marks = marks.Append(shared.Value);
        }

        return Condition.All(marks.Select(mark => Mark(new Placed(mark, frame), reader, 0)).Concat(SetUp(scope, frame, reader)));
    }

    private static IEnumerable<Condition> SetUp(Scope scope, Frame frame, ConditionReader reader) =>
        scope.Function is not { Owner: { } owner } method || SetUps.Contains(method.Name) ? []
        : SetUps.Select(name => owner.Members.GetValueOrDefault(name)?.Value).OfType<FunctionTerm>()
            .Select(setUp => reader.Completion(new FunctionValue(setUp.Function, frame), null));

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

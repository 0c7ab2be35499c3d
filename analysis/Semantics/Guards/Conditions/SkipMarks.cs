using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Frameworks;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Reads what can keep a function from running: a mark that skips, or a set-up that refuses.</summary>
internal sealed class SkipMarks(ConditionReader reader)
{
    /// <summary>How many lists, choices and helpers may stand between a decorator and the mark itself.</summary>
    private const int DeepestMark = 6;

    /// <summary>What must be true for a scope to run. Marks skip only functions.</summary>
    public Condition Of(Scope scope, EvaluationContext context) =>
        scope.Function is null ? Condition.Always : Around(scope, context);

    /// <summary>What must be true for the marks on a scope, and on those around it, not to skip.</summary>
    public Condition Around(Scope scope, EvaluationContext context) =>
        Condition.All(scope.Outwards().SelectMany(outer => On(outer, context)));

    private IEnumerable<Condition> On(Scope scope, EvaluationContext context) => scope switch
    {
        { Function: { } function } => Marks(function.Decorators, context).Concat(Preparations(function, context)),
        { Class: { } type } => WithAncestors(type, context).SelectMany(OnClass),
        _ => Marks(SharedMarks(context.Module.Summary?.Names), context),
    };

    private IEnumerable<Condition> OnClass(ClassInContext type) =>
        Marks(type.Declaration.Decorators.Concat(SharedMarks(type.Declaration.Members)), type.Context);

    private static IEnumerable<Term> SharedMarks(IReadOnlyDictionary<string, Declaration>? names) =>
        names?.GetValueOrDefault(TestConventions.SharedMarks) is { } shared ? [shared.Value] : [];

    private IEnumerable<Condition> Marks(IEnumerable<Term> marks, EvaluationContext context) =>
        marks.Select(mark => Read(new TermInContext(mark, context), DeepestMark));

    /// <summary>A class, and the project's classes whose marks and set-up it inherits.</summary>
    private IEnumerable<ClassInContext> WithAncestors(ClassDeclaration type, EvaluationContext context)
    {
        if (!reader.IsThorough)
        {
            return [new ClassInContext(type, context)];
        }

        return context.Module.ClassOf(type).Lineage
            .Where(ancestor => ancestor.Module.Source.IsProject)
            .Select(ancestor => new ClassInContext(ancestor.Declaration, ancestor.Module.Context));
    }

    /// <summary>What must return before a function is called: its class's set-up, and its fixtures.</summary>
    private IEnumerable<Condition> Preparations(FunctionDeclaration function, EvaluationContext context)
    {
        var fixtures = reader.IsThorough ? Fixtures.Before(function, context.Module) : [];
        return SetUps(function, context)
            .Concat(fixtures)
            .Select(preparation => reader.Functions.Returns(preparation, call: null));
    }

    private IEnumerable<FunctionValue> SetUps(FunctionDeclaration function, EvaluationContext context)
    {
        if (function.Owner is not { } owner || TestConventions.SetUpMethods.Contains(function.Name))
        {
            yield break;
        }

        foreach (var type in WithAncestors(owner, context))
        {
            foreach (var name in TestConventions.SetUpMethods)
            {
                if (type.Declaration.Members.GetValueOrDefault(name)?.Value is FunctionTerm setUp)
                {
                    yield return new FunctionValue(setUp.Function, type.Context);
                }
            }
        }
    }

    /// <summary>Reads a mark, or a name, a list or a choice that holds marks.</summary>
    private Condition Read(TermInContext reference, int depthLeft)
    {
        if (depthLeft < 0)
        {
            return Condition.Always;
        }

        var mark = Definitions.Trail(reference)
            .TakeWhile(step => step.Context.Module.Source.IsProject)
            .LastOrDefault(reference);
        return mark.Term switch
        {
            CollectionTerm several => Condition.All(several.Items.Select(ReadPart)),
            OperationTerm { Operator: "+" or OperationTerm.Extended } several =>
                Condition.All(several.Operands.Select(ReadPart)),
            ChoiceTerm choice => reader.ReadChoice(choice, mark.Context, ReadPart),
            _ => ReadKnownMark(mark) ?? ReadOtherMark(mark, depthLeft),
        };

        Condition ReadPart(Term part) => Read(mark with { Term = part }, depthLeft - 1);
    }

    /// <summary>Reads one of pytest's or unittest's own marks; null for any other decorator.</summary>
    private Condition? ReadKnownMark(TermInContext mark)
    {
        if (KnownCalls.Has(mark.Term, mark.Context, FunctionRole.SkipsTest))
        {
            return Condition.Never;
        }

        if ((mark.Term as CallTerm)?.Argument(0, "condition") is not { } test)
        {
            return null;
        }

        if (KnownCalls.Has(mark.Term, mark.Context, FunctionRole.SkipsTestIf))
        {
            // pytest evaluates a condition that is given as a string: skipif("sys.version_info < (3, 11)")
            var isSource = test is LiteralTerm { Kind: LiteralKind.String };
            return isSource ? reader.Trust(key: null) : reader.Read(mark with { Term = test }, holds: false);
        }

        var runsWhenTrue = KnownCalls.Has(mark.Term, mark.Context, FunctionRole.SkipsTestUnless);
        return runsWhenTrue ? reader.Read(mark with { Term = test }) : null;
    }

    private Condition ReadOtherMark(TermInContext mark, int depthLeft)
    {
        var call = mark.Term as CallTerm;
        var callee = call?.Callee ?? mark.Term;
        if (mark.Context.Evaluate(callee) is FunctionValue { Module.Source.IsProject: true } maker)
        {
            return ReadMadeMark(maker, call is null ? null : new CallInContext(call, mark.Context), depthLeft);
        }

        var name = SyntacticNames.Last(callee) ?? "";
        if (IsOwnVersionMark(callee, name))
        {
            return reader.Trust(key: null);
        }

        return SoundsLikeSkip(name) ? reader.TrustMentions(mark) : Condition.Always;
    }

    /// <summary>A mark that a <c>conftest.py</c> acts on, such as <c>@pytest.mark.min_version("3.11")</c>.</summary>
    private static bool IsOwnVersionMark(Term callee, string name) =>
        callee is MemberTerm { Receiver: var marks }
        && SyntacticNames.Last(marks) == TestConventions.MarkNamespace
        && SyntacticNames.IsVersionName(name);

    /// <summary>A library's own mark, such as <c>@requires_version(numpy.__version__, "2")</c>.</summary>
    private static bool SoundsLikeSkip(string name) =>
        name.Contains("skip", StringComparison.OrdinalIgnoreCase)
        || name.StartsWith("require", StringComparison.Ordinal);

    /// <summary>A mark that the project's own function makes, or its own decorator that looks at a version.</summary>
    private Condition ReadMadeMark(FunctionValue maker, CallInContext? call, int depthLeft)
    {
        var context = maker.Enter(maker.Declaration, call);
        if (maker.Declaration.Body.Exits is [var only])
        {
            // `return skipif(old)(test)` applies the mark that `return skipif(old)` hands back.
            var mark = only.Value is CallTerm { Callee: CallTerm applied } ? applied : only.Value;
            var condition = Read(new TermInContext(mark, context), depthLeft - 1);
            if (condition != Condition.Always)
            {
                return condition;
            }
        }

        return reader.TrustMentions(new TermInContext(new FunctionTerm(maker.Declaration), context));
    }

    private readonly record struct ClassInContext(ClassDeclaration Declaration, EvaluationContext Context);
}

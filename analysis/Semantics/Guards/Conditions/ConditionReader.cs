using System.Runtime.CompilerServices;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Reads tests as conditions on the installation, through flags and helpers in any module.</summary>
/// <param name="isThorough">
/// Also reads feature tests, and tests that only mention a version. That costs more, and only ever removes findings,
/// so it waits until there is one.
/// </param>
internal sealed class ConditionReader(bool isThorough)
{
    private readonly Dictionary<ReadTest, Condition> _conditions = [];

    public bool IsThorough => isThorough;

    public FunctionConditions Functions => field ??= new FunctionConditions(this);

    /// <summary>What must be true for a test to pass, or for it to fail.</summary>
    public Condition Read(TermInContext test, bool holds = true) => Read(test, TestOutcomes.Of(holds));

    /// <summary>What must be true for a term's value to have an outcome.</summary>
    public Condition Read(TermInContext test, TestOutcome outcome)
    {
        var key = new ReadTest(test.Term, test.Context, outcome);
        if (_conditions.TryGetValue(key, out var known))
        {
            return known;
        }

        RuntimeHelpers.EnsureSufficientExecutionStack();

        // A flag that is defined by itself finds this entry, and so says nothing.
        _conditions[key] = Condition.Always;
        var condition = Interpret(test, outcome);
        _conditions[key] = condition;
        return condition;
    }

    /// <summary>The condition of <c>then if test else otherwise</c>, given the condition of each branch.</summary>
    public Condition ReadChoice(ChoiceTerm choice, EvaluationContext context, Func<Term, Condition> readBranch)
    {
        var test = new TermInContext(choice.Test, context);
        var first = Condition.All(Read(test), readBranch(choice.Then));
        var second = Condition.All(Read(test, holds: false), readBranch(choice.Else));
        return Condition.Any(first, second);
    }

    /// <summary>Trusts a test that cannot be worked out, for the versions that go into it.</summary>
    public Condition TrustMentions(TermInContext test) => isThorough ? VersionMentions.In(test) : Condition.Always;

    /// <summary>Trusts a test of one distribution, or of any when the key is null.</summary>
    public Condition Trust(string? key) => isThorough ? new TrustedTest(key) : Condition.Always;

    private Condition Interpret(TermInContext test, TestOutcome outcome)
    {
        var isPositive = outcome.IsPositive();
        return test.Term switch
        {
            LiteralTerm literal => Condition.Of(HasOutcome(literal, outcome)),
            AtomTerm { Atom: Atom.Unbound } => Condition.Never,
            AtomTerm { Atom: Atom.TypeChecking } => Condition.Of(!isPositive),
            AtomTerm or CollectionTerm => Condition.Always,
            ClassTerm or FunctionTerm => Condition.Of(isPositive),
            TypedTerm { Assigned: null } caught when IsCaughtError(caught) => Condition.Of(isPositive),
            ChoiceTerm choice => ReadChoice(choice, test.Context, branch => Read(test with { Term = branch }, outcome)),
            OperationTerm { Operator: OperationTerm.Completes, Operands: [CallTerm call] } =>
                isPositive ? Functions.CallReturns(call, test.Context) : Condition.Always,
            _ => ReadTruth(test, outcome) ?? ReadFeatureTest(test, outcome) ?? ReadDefinition(test, outcome),
        };
    }

    /// <summary>Reads the terms whose value is a truth. Null for any other.</summary>
    private Condition? ReadTruth(TermInContext test, TestOutcome outcome)
    {
        if (!outcome.IsAboutTruth())
        {
            return null;
        }

        var holds = outcome.IsPositive();
        switch (test.Term)
        {
            case OperationTerm { Operator: "not", Operands: [var operand] }:
                return Read(test with { Term = operand }, !holds);
            case OperationTerm { Operator: "and" or "or" } boolean:
                var operands = boolean.Operands.Select(operand => Read(test with { Term = operand }, holds));
                var needsAll = boolean.Operator == "and" ? holds : !holds;
                return needsAll ? Condition.All(operands) : Condition.Any(operands);
            case OperationTerm { Operands: [var operand, _] } comparison when SingletonTest(comparison) is { } passing:
                return Read(test with { Term = operand }, holds ? passing : passing.Opposite());
            case CallTerm { Callee: GlobalTerm { Name: "bool" }, Arguments: [var only] }:
                return Read(test with { Term = only.Value }, holds);
            case ParameterTerm parameter when isThorough && test.Context.Invocation is null:
                return ReadParameter(parameter, test, holds);
            case CallTerm { Callee: GlobalTerm { Name: "callable" or "isinstance" }, Arguments: [var first, ..] }
                when holds && FeatureTests.IsGetattrWithDefault(first.Value):
                return Read(test with { Term = first.Value });
            default:
                return VersionComparisons.Read(test, holds);
        }
    }

    private Condition? ReadFeatureTest(TermInContext test, TestOutcome outcome)
    {
        if (!isThorough)
        {
            return null;
        }

        var holds = outcome.IsPositive();
        if (FeatureTests.Read(test, holds) is not { } condition)
        {
            return holds ? StandIns.Read(test, this) : null;
        }

        return TwoWay(test, outcome, condition, FeatureTests.Read(test, !holds) ?? Condition.Always);
    }

    private Condition TrustMentions(TermInContext test, TestOutcome outcome)
    {
        var trusted = TrustMentions(test);
        return TwoWay(test, outcome, trusted, trusted);
    }

    private static Condition TwoWay(TermInContext test, TestOutcome outcome, Condition own, Condition opposite)
    {
        if (own == Condition.Always || opposite == Condition.Always)
        {
            return own;
        }

        var subject = new ReadTest(test.Term, test.Context, outcome.IsPositive() ? outcome : outcome.Opposite());
        return new TwoWayTest(subject, outcome.IsPositive(), own, opposite);
    }

    /// <summary>A private function's flag may be a test that its callers make: <c>_load(is_new=PY311)</c>.</summary>
    private Condition ReadParameter(ParameterTerm parameter, TermInContext test, bool holds)
    {
        var arguments = Parameters.Handed(parameter, test.Context).Select(argument => Read(argument, holds));
        var passed = Condition.Any(arguments).UnlessConstant();
        return Condition.All(new ParameterTest(parameter, holds), TrustMentions(test, TestOutcomes.Of(holds)), passed);
    }

    /// <summary>Looks behind a flag or a helper, and else at the versions that the test mentions.</summary>
    private Condition ReadDefinition(TermInContext test, TestOutcome outcome)
    {
        if (test.Term is CallTerm call && FunctionConditions.ProjectCallee(call, test.Context) is { } helper)
        {
            var result = Functions.Result(helper, new CallInContext(call, test.Context), outcome).UnlessConstant();
            return result == Condition.Always ? TrustMentions(test, outcome) : result;
        }

        if (test.Term is GlobalTerm or MemberTerm or ModuleTerm && test.Value is Module or ClassValue or FunctionValue)
        {
            return Condition.Of(outcome.IsPositive());
        }

        if (test.Term is MemberTerm && Definitions.SymbolOf(test) is { Owner: { } owner } member)
        {
            return ReadMember(member, owner, outcome).UnlessConstant();
        }

        if (Definitions.Step(test) is not { } defined)
        {
            return TrustMentions(test, outcome);
        }

        var condition = Read(defined, outcome);
        return test.Term is ParameterTerm ? condition : condition.UnlessConstant();
    }

    /// <summary>Reads a property, or else what a class's body and its methods assign to an attribute.</summary>
    private Condition ReadMember(Symbol member, ClassValue owner, TestOutcome outcome)
    {
        // A dependency's objects hold state, not knowledge of versions.
        if (!member.Module.Source.IsProject)
        {
            return Condition.Always;
        }

        if (member.Context.Evaluate(member.Declaration.Value) is FunctionValue property)
        {
            return Functions.Result(property.Through(member.Receiver!), call: null, outcome);
        }

        // The module's context is used, since in a fresh one an attribute that is defined by itself would not repeat.
        var context = member.Module.Context;
        Declaration?[] declarations = [member.Declaration, owner.Declaration.Attributes.GetValueOrDefault(member.Name)];
        var values = declarations.OfType<Declaration>().Select(declared => new TermInContext(declared.Value, context));
        return Condition.Any(values.Select(value => Read(value, outcome)));
    }

    /// <summary>The <c>error</c> of <c>except ImportError as error</c>, which is kept as a flag.</summary>
    private static bool IsCaughtError(TypedTerm value) =>
        ErrorNames.FailuresOf(SyntacticNames.Last(value.Annotation)) != Failures.None;

    private static bool HasOutcome(LiteralTerm literal, TestOutcome outcome)
    {
        var isPositive = outcome.IsAboutTruth()
            ? Constant.Of(literal)?.IsTruthy ?? literal.Value.Length > 0
            : literal.Kind != LiteralKind.None;
        return isPositive == outcome.IsPositive();
    }

    /// <summary>For <c>value is None</c>, <c>value != True</c> and the like, the outcome that makes it pass.</summary>
    private static TestOutcome? SingletonTest(OperationTerm comparison)
    {
        TestOutcome? whenEqual = comparison.Operands[1] switch
        {
            LiteralTerm { Kind: LiteralKind.None } => TestOutcome.IsNone,
            LiteralTerm { Kind: LiteralKind.Bool } flag => TestOutcomes.Of(flag.Value == "True"),
            _ => null,
        };
        return comparison.Operator switch
        {
            "is" or "==" => whenEqual,
            "is not" or "!=" => whenEqual?.Opposite(),
            _ => null,
        };
    }

    /// <summary>Terms share their parts, so they are compared by reference.</summary>
    private readonly record struct ReadTest(Term Term, EvaluationContext Context, TestOutcome Outcome)
    {
        public bool Equals(ReadTest other) =>
            ReferenceEquals(Term, other.Term) && Context == other.Context && Outcome == other.Outcome;

        public override int GetHashCode() => HashCode.Combine(RuntimeHelpers.GetHashCode(Term), Context, (int)Outcome);
    }
}

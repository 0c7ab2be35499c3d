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
    private const int DeepestCall = 4;

    private readonly Dictionary<Key, Condition> _read = [];
    private int _calls;

    private enum Question { IsTrue, IsFalse, IsNone, IsNotNone }

    public bool IsThorough => isThorough;

    public Condition Read(TermInContext test, bool holds = true) => Read(test, holds ? Question.IsTrue : Question.IsFalse);

    /// <summary>What must be so for a function to come back, rather than raise or skip.</summary>
    public Condition Completion(FunctionValue function, CallInContext? site) =>
        function.Declaration.Body.Outcomes.IsEmpty ? Condition.Always : Outcomes(function, site, null);

    /// <summary>Trusts a test that cannot be worked out, for the versions that go into it.</summary>
    public Condition Unworkable(TermInContext test) => isThorough ? VersionMentions.In(test) : Condition.Always;

    public Condition Trust(string? key) => isThorough ? new TrustedTest(key) : Condition.Always;

    private static Question Opposite(Question question) => question switch
    {
        Question.IsTrue => Question.IsFalse,
        Question.IsFalse => Question.IsTrue,
        Question.IsNone => Question.IsNotNone,
        _ => Question.IsNone,
    };

    /// <summary>Whether the question is answered yes by something that exists, such as a class.</summary>
    private static bool WantsSomething(Question question) => question is Question.IsTrue or Question.IsNotNone;

    private Condition Read(TermInContext test, Question question)
    {
        var key = new Key(test.Term, test.Context, question);
        if (!_read.TryGetValue(key, out var condition))
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();

            // What a flag that is defined by itself sees.
            _read[key] = Condition.Always;
            _read[key] = condition = Interpret(test, question);
        }

        return condition;
    }

    private Condition Interpret(TermInContext test, Question question)
    {
        var isTruth = question is Question.IsTrue or Question.IsFalse;
        var holds = WantsSomething(question);
        return test.Term switch
        {
            LiteralTerm literal => Condition.Of(holds == (isTruth ? IsTruthy(literal) : !IsNone(literal))),
            AtomTerm { Atom: Atom.Unbound } => Condition.Never,
            AtomTerm { Atom: Atom.TypeChecking } => Condition.Of(!holds),
            AtomTerm or CollectionTerm => Condition.Always,
            ClassTerm or FunctionTerm => Condition.Of(holds),
            ChoiceTerm choice => Condition.Any(
                Condition.All(Read(test with { Term = choice.Test }), Part(choice.Then, question)),
                Condition.All(Read(test with { Term = choice.Test }, holds: false), Part(choice.Else, question))),
            OperationTerm { Operator: "not", Operands: [var operand] } when isTruth =>
                Part(operand, Opposite(question)),
            OperationTerm { Operator: "and" or "or" } boolean when isTruth => boolean.Operator == "and" == holds
                ? Condition.All(boolean.Operands.Select(operand => Part(operand, question)))
                : Condition.Any(boolean.Operands.Select(operand => Part(operand, question))),
            OperationTerm { Operands: [var operand, LiteralTerm literal] } same
                when isTruth && IsSingletonTest(same, literal) => Part(operand, Compared(same, literal, holds)),
            OperationTerm { Operator: OperationTerm.Completes, Operands: [CallTerm call] } =>
                holds ? Completes(call, test.Context) : Condition.Always,
            CallTerm { Callee: GlobalTerm { Name: "bool" }, Arguments: [var only] } when isTruth =>
                Part(only.Value, question),
            ParameterTerm parameter when isThorough && isTruth && test.Context.Invocation is null =>
                Condition.All(new ParameterTest(parameter, holds), Unworkable(test), Handed(parameter, test.Context, question)),
            CallTerm { Callee: GlobalTerm { Name: "callable" or "isinstance" }, Arguments: [var first, ..] }
                when question == Question.IsTrue && FeatureTests.IsFetch(first.Value) => Part(first.Value, question),
            _ => (isTruth ? VersionComparisons.Read(test, holds) : null)
                ?? (isThorough ? FeatureTests.Read(test, holds) : null)
                ?? Behind(test, question),
        };

        Condition Part(Term term, Question asked) => Read(test with { Term = term }, asked);
    }

    private static bool IsNone(LiteralTerm literal) => literal.Kind == LiteralKind.None;

    private static bool IsTruthy(LiteralTerm literal) =>
        !IsNone(literal) && literal.Value is not ("False" or "0" or "");

    /// <summary>Whether a test compares with <c>None</c>, <c>True</c> or <c>False</c>.</summary>
    private static bool IsSingletonTest(OperationTerm comparison, LiteralTerm literal) =>
        comparison.Operator is "is" or "is not" or "==" or "!=" && literal.Kind is LiteralKind.None or LiteralKind.Bool;

    private static Question Compared(OperationTerm comparison, LiteralTerm literal, bool holds)
    {
        var asked = literal.Value switch
        {
            "None" => Question.IsNone,
            "True" => Question.IsTrue,
            _ => Question.IsFalse,
        };
        var isEquality = comparison.Operator is "is" or "==";
        return isEquality == holds ? asked : Opposite(asked);
    }

    /// <summary>Looks behind a flag or a helper, and else at what the test mentions.</summary>
    private Condition Behind(TermInContext test, Question question)
    {
        if (test.Term is CallTerm call && Helper(call, test.Context) is { } helper)
        {
            var answered = Variable(Outcomes(helper, new CallInContext(call, test.Context), question));
            return answered == Condition.Always ? Unworkable(test) : answered;
        }

        if (test.Term is GlobalTerm or MemberTerm or ModuleTerm && test.Value.WithoutNone == test.Value
            && test.Value is Module or ClassValue or FunctionValue)
        {
            return Condition.Of(WantsSomething(question));
        }

        if (test.Term is MemberTerm && test.Value is not FunctionValue
            && Definitions.SymbolOf(test) is { Owner: { } owner } member)
        {
            // A dependency's objects hold state, not knowledge of versions.
            return member.Module.Source.IsProject ? Variable(BehindMember(member, owner, question)) : Condition.Always;
        }

        if (Definitions.Step(test) is not { } defined)
        {
            return Unworkable(test);
        }

        return test.Term is ParameterTerm ? Read(defined, question) : Variable(Read(defined, question));
    }

    /// <summary>A private function's flag may be a test that its callers make.</summary>
    private Condition Handed(ParameterTerm flag, EvaluationContext context, Question question) =>
        Variable(Condition.Any(Parameters.Handed(flag, context).Select(argument => Read(argument, question))));

    /// <summary>Reads a property, or else what a class's body and its methods assign to an attribute.</summary>
    private Condition BehindMember(Symbol member, ClassValue owner, Question question)
    {
        if (member.Context.Evaluate(member.Declaration.Value) is FunctionValue property)
        {
            return Outcomes(property.Through(member.Receiver!), null, question);
        }

        // Each look-up has a frame of its own, in which an attribute defined by itself would never repeat.
        var context = member.Module.Context;
        Declaration?[] declarations = [member.Declaration, owner.Declaration.Attributes.GetValueOrDefault(member.Name)];
        return Condition.Any(
            declarations.OfType<Declaration>().Select(one => Read(new TermInContext(one.Value, context), question)));
    }

    /// <summary>A constant flag is a switch that someone can flip, and no proof that code is dead.</summary>
    private static Condition Variable(Condition condition) =>
        condition == Condition.Never ? Condition.Always : condition;

    private Condition Completes(CallTerm call, EvaluationContext context)
    {
        if (SyntacticNames.Last(call.Callee) != "importorskip")
        {
            return Helper(call, context) switch
            {
                null => Condition.Always,

                // A method that only raises is there to be overridden.
                { Declaration: { Owner: null, Body.Outcomes: [] }, Decoration.Wrappers: [] } => Condition.Never,
                var helper => Variable(Completion(helper, new CallInContext(call, context))),
            };
        }

        if (SyntacticNames.Text(call.Argument(0, "modname")) is not { } name)
        {
            return Condition.Always;
        }

        var isImported = isThorough ? FeatureTests.Imports(name, context, holds: true) : Condition.Always;
        var isNewEnough = call.Argument(1, "minversion") is { } least
            ? VersionComparisons.AtLeast(name, new TermInContext(least, context), Trust)
            : Condition.Always;
        return Condition.All(isImported, isNewEnough);
    }

    private Condition Outcomes(FunctionValue function, CallInContext? site, Question? question)
    {
        if (_calls >= DeepestCall)
        {
            return Condition.Always;
        }

        _calls++;
        var context = function.Enter(function.Declaration, site);
        var condition = Condition.Any(function.Declaration.Body.Outcomes.Select(outcome => Condition.All(
            Read(new TermInContext(outcome.Guard, context)),
            question is { } asked ? Read(new TermInContext(outcome.Value, context), asked) : Condition.Always)));
        _calls--;
        return condition;
    }

    private static FunctionValue? Helper(CallTerm call, EvaluationContext context) =>
        context.Evaluate(call.Callee) is FunctionValue { Module.Source.IsProject: true } helper ? helper : null;

    private readonly record struct Key(Term Term, EvaluationContext Context, Question Question)
    {
        public bool Equals(Key other) =>
            ReferenceEquals(Term, other.Term) && Context == other.Context && Question == other.Question;

        public override int GetHashCode() => HashCode.Combine(RuntimeHelpers.GetHashCode(Term), Context, (int)Question);
    }
}

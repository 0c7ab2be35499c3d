using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Decides the tests that a function makes of its arguments, such as <c>loop is not None</c>.</summary>
internal sealed class ArgumentTests(PartialEvaluator evaluator)
{
    /// <summary>Whether a test other than <c>and</c>, <c>or</c> and <c>not</c> passes; null when not known.</summary>
    public bool? Holds(TermInContext test)
    {
        if (test.Term is ParameterTerm { Parameter.Kind: ParameterKind.DoubleStar } keywords)
        {
            return HasKeywordsLeft(keywords, test.Context);
        }

        var reduced = evaluator.Reduce(test);
        return reduced.Term switch
        {
            LiteralTerm literal => Constant.Of(literal)?.IsTruthy,
            AtomTerm { Atom: Atom.TypeChecking } => false,
            FunctionTerm or ClassTerm => true,
            CollectionTerm { IsRepeated: false, Items: [LiteralTerm, ..] } => true,
            OperationTerm { Operator: "and" or "or" or "not" } => evaluator.Truth(reduced.Term, reduced.Context),
            OperationTerm operation => OperationHolds(operation, reduced.Context),
            CallTerm call when TestsType(call) => TypeTestHolds(call, reduced.Context),
            _ => IsAlwaysTruthy(reduced) ? true : null,
        };
    }

    /// <summary>Whether <c>if kwargs:</c> passes, once the body has taken out the keywords that it names.</summary>
    private static bool? HasKeywordsLeft(ParameterTerm keywords, EvaluationContext context)
    {
        if (PassedArguments.Held(keywords, context)?.Term is not CollectionTerm passed)
        {
            return null;
        }

        var names = passed.Items.Chunk(2).Select(entry => SyntacticNames.Text(entry[0])).OfType<string>();
        return names.Except(keywords.Function.Body.Keywords).Any() ? true : null;
    }

    private bool? OperationHolds(OperationTerm test, EvaluationContext context)
    {
        if (test.Operator == OperationTerm.Completes)
        {
            return true;
        }

        if (test is { Operator: OperationTerm.Succeeds, Operands: [IndexTerm index] })
        {
            var table = new TermInContext(index.Receiver, context);
            return new TableLookup(evaluator).Find(table, table with { Term = index.Index }).Exists;
        }

        if (test.Operands is not [var first, var second])
        {
            return null;
        }

        var left = new TermInContext(first, context);
        var right = new TermInContext(second, context);
        return test.Operator switch
        {
            "in" => new TableLookup(evaluator).Contains(right, left),
            "not in" => !new TableLookup(evaluator).Contains(right, left),
            "is" => AreSame(left, right),
            "is not" => !AreSame(left, right),
            "==" => Compare("==", left, right) ?? AreSame(left, right),
            "!=" => Compare("!=", left, right) ?? !AreSame(left, right),
            "<" or "<=" or ">" or ">=" => Compare(test.Operator, left, right),
            _ => null,
        };
    }

    private bool? Compare(string comparison, TermInContext left, TermInContext right)
    {
        var values = new KnownValues(evaluator);
        if (values.Of(left) is not { } one || values.Of(right) is not { } other)
        {
            return null;
        }

        return ConstantOperators.Apply(comparison, [one, other])?.IsTruthy;
    }

    /// <summary>Compares a value with a literal, or with a sentinel such as <c>_UNSET = object()</c>.</summary>
    private bool? AreSame(TermInContext left, TermInContext right)
    {
        var value = evaluator.Reduce(left);
        var mark = evaluator.Reduce(right);
        if (value.Term is LiteralTerm one && mark.Term is LiteralTerm other)
        {
            // `1 == True` holds, though the literals differ.
            var mixesKinds = one.Kind != other.Kind && IsNumeric(one) && IsNumeric(other);
            return mixesKinds ? null : one == other;
        }

        if (mark.Term is LiteralTerm)
        {
            return IsOfAnotherClass(value, mark.Value) ? false : null;
        }

        if (!PartialEvaluator.IsStaticName(right.Term) || mark.Term is ChoiceTerm)
        {
            return null;
        }

        if (ReferenceEquals(value.Term, mark.Term))
        {
            return true;
        }

        return IsNoSentinel(value) ? false : null;
    }

    private static bool IsNumeric(LiteralTerm literal) =>
        literal.Kind is LiteralKind.Bool or LiteralKind.Int or LiteralKind.Float;

    /// <summary>A library's sentinel is none of the values that the project makes itself.</summary>
    private static bool IsNoSentinel(TermInContext value) => value.Term switch
    {
        LiteralTerm or CollectionTerm or FunctionTerm or OperationTerm { Operator: OperationTerm.Format } => true,
        _ when !IsCallersOwn(value) => false,
        ParameterTerm { Parameter.Default: { } fallback } => fallback is LiteralTerm,
        ParameterTerm parameter => parameter.Function.Owner is null,
        CallTerm { Callee: MemberTerm { Name: "get" or "pop" } or GlobalTerm { Name: "getattr" } } => false,
        CallTerm or ClassTerm => true,
        _ => false,
    };

    private static bool IsCallersOwn(TermInContext value) =>
        value.Context is { Invocation: null, Module.Source.IsProject: true };

    /// <summary>Whether a value is surely of another class than a literal, such as <c>None</c>.</summary>
    private static bool IsOfAnotherClass(TermInContext value, Value literal)
    {
        var literalClass = (literal as InstanceValue)?.Class;
        return Alternatives(value) is [_, ..] alternatives && alternatives.TrueForAll(one => one switch
        {
            InstanceValue instance => literalClass is null || !MayEqualLiteral(instance),
            _ => one is FunctionValue or ClassValue or Module,
        });
    }

    private static bool MayEqualLiteral(InstanceValue instance) =>
        instance.Class.Lineage.Any(type => type.FullName is "builtins.str" or "builtins.int" or "builtins.float")
        || ClassLookup.Declared(instance.Class, "__eq__") is { Module.Source.IsPython: false };

    private static bool IsAlwaysTruthy(TermInContext value) =>
        Alternatives(value) is [InstanceValue { Class: { HasUnknownBase: false } type }]
        && ClassLookup.Declared(type, "__bool__") is null
        && ClassLookup.Declared(type, "__len__") is null;

    /// <summary>What a value may be; empty where its type cannot be trusted to exclude a default.</summary>
    private static List<Value> Alternatives(TermInContext value)
    {
        // A parameter that is only handed on, and an attribute, may be None whatever their annotations say.
        var isMadeHere = value.Term is CollectionTerm or FunctionTerm or ClassTerm or OperationTerm;
        var isOwnValue = value.Term is CallTerm or ProtocolTerm or ParameterTerm { Parameter.Default: null };
        return isMadeHere || (isOwnValue && value.Context.Invocation is null) ? [.. value.Value.Alternatives] : [];
    }

    private static bool TestsType(CallTerm call) =>
        SyntacticNames.Last(call.Callee) is "isinstance" or "isclass" or "callable" && call.Arguments.Length > 0;

    private bool? TypeTestHolds(CallTerm test, EvaluationContext context)
    {
        var subject = evaluator.Reduce(new TermInContext(test.Arguments[0].Value, context));
        if (subject.Term is not (LiteralTerm or CollectionTerm or FunctionTerm))
        {
            return null;
        }

        if (test.Argument(1) is not { } classes)
        {
            return SyntacticNames.Last(test.Callee) == "callable" && subject.Term is FunctionTerm;
        }

        bool? isOne = false;
        foreach (var type in classes is CollectionTerm several ? several.Items : [classes])
        {
            isOne |= IsInstance(subject.Value, context.Evaluate(type));
        }

        return isOne;
    }

    private static bool? IsInstance(Value subject, Value wanted)
    {
        if (wanted is not ClassValue type || !(subject.IsKnown || subject == Value.None))
        {
            return null;
        }

        if (subject is InstanceValue instance && instance.Class.Mro.Contains(type))
        {
            return true;
        }

        // Any class may be registered with an abstract one.
        var isConcrete = type.Module.Source.IsPython ? type.Module.Name == "builtins" : type.Metaclasses.Count == 0;
        return isConcrete && !type.IsObject ? false : null;
    }
}

using System.Globalization;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>
/// Works out the exact value of a term, through names, parameters and helpers in any module. For a term that may
/// be one of several strings, see <see cref="StringSet"/>.
/// </summary>
internal sealed class ConstantEvaluator
{
    private const int MostSteps = 128;

    /// <summary>A guard holds every test before it in its function, so it is far larger than a value.</summary>
    private const int MostTestSteps = 2_000;

    private readonly StepBudget _budget = new(MostSteps);
    private readonly Func<TermInContext, ConstantExpression?> _inputs;

    private ConstantEvaluator(Func<TermInContext, ConstantExpression?> inputs) => _inputs = inputs;

    /// <summary>The value of a term; null when it is not known exactly.</summary>
    public static Constant? Evaluate(TermInContext term) => Compile(term, inputs: _ => null)?.Sample;

    /// <summary>The value of a term that is a string, such as <c>f"{func.__name__} is deprecated"</c>.</summary>
    public static string? Text(TermInContext term) => (Evaluate(term) as TextConstant)?.Value;

    /// <summary>Whether a test passes; null when that is not known. <c>False and unknown</c> is false.</summary>
    public static bool? Truth(TermInContext test) => TruthValues.Of(
        test.Term, part => Evaluate(test with { Term = part })?.IsTruthy, new StepBudget(MostTestSteps));

    /// <summary>Turns a term into a function of a version; null when it depends on anything else.</summary>
    /// <param name="inputs">Recognises the terms that read a version, such as <c>sys.version_info</c>.</param>
    public static ConstantExpression? Compile(TermInContext term, Func<TermInContext, ConstantExpression?> inputs) =>
        new ConstantEvaluator(inputs).Read(term.Term, term.Context);

    private ConstantExpression? Read(Term? term, EvaluationContext context)
    {
        if (term is null || !_budget.TrySpend())
        {
            return null;
        }

        return _inputs(new TermInContext(term, context)) ?? term switch
        {
            LiteralTerm literal => ConstantExpression.Of(Constant.Of(literal)),
            GlobalTerm { Name: "__name__" } => ConstantExpression.Of(new TextConstant(context.Module.Name)),
            CollectionTerm collection => ReadCollection(collection, context),
            OperationTerm operation => ReadOperation(operation, context),
            IndexTerm index => Read(index.Receiver, context)?.Then(whole => Subscript(whole, index.Index)),
            CallTerm call => ReadCall(call, context),
            MemberTerm member => ReadAttribute(member, context) ?? ReadDefinition(member, context),
            ChoiceTerm choice => ReadChoice(choice, context),
            _ => ReadDefinition(term, context),
        };
    }

    private ConstantExpression? ReadCollection(CollectionTerm collection, EvaluationContext context)
    {
        if (!collection.IsRepeated && collection.Kind != CollectionKind.Dict)
        {
            var items = ReadAll(collection.Items, context);
            return ConstantExpression.Combine(items, values => new SequenceConstant(values));
        }

        // int(part) for part in parts
        if (collection.Items is [CallTerm { Callee: GlobalTerm { Name: "int" } } conversion]
            && conversion.Arguments is [{ Value: ProtocolTerm part }])
        {
            return Read(part.Operand, context)?.Then(ConstantFunctions.LeadingNumbers);
        }

        return null;
    }

    private ConstantExpression? ReadOperation(OperationTerm operation, EvaluationContext context)
    {
        if (!ConstantOperators.Supports(operation.Operator))
        {
            return null;
        }

        var operands = ReadAll(operation.Operands, context);
        return ConstantExpression.Combine(operands, values => ConstantOperators.Apply(operation.Operator, values));
    }

    /// <summary>Reads terms up to the first that is unknown.</summary>
    private List<ConstantExpression?> ReadAll(IEnumerable<Term?> terms, EvaluationContext context)
    {
        var expressions = new List<ConstantExpression?>();
        foreach (var term in terms)
        {
            expressions.Add(Read(term, context));
            if (expressions[^1] is null)
            {
                break;
            }
        }

        return expressions;
    }

    private ConstantExpression? ReadAttribute(MemberTerm member, EvaluationContext context)
    {
        if (member.Name is "__name__" or "__qualname__")
        {
            var name = NameOf(context.Evaluate(member.Receiver));
            return name is null ? null : ConstantExpression.Of(new TextConstant(name));
        }

        var attribute = ConstantFunctions.Attribute(member.Name);
        return attribute is null ? null : Read(member.Receiver, context)?.Then(attribute);
    }

    private ConstantExpression? ReadDefinition(Term reference, EvaluationContext context)
    {
        if (Definitions.Step(new TermInContext(reference, context)) is not { } defined)
        {
            return null;
        }

        // The attributes of a dependency's objects hold state, which any of its code may change.
        var isState = reference is MemberTerm && defined.Context is { Owner: not null, Module.Source.IsProject: false };
        return isState ? null : Read(defined.Term, defined.Context);
    }

    /// <summary>
    /// A version that is read in one way, or else in another, is the same version:
    /// <c>try: VERSION = version("click") / except PackageNotFoundError: VERSION = None</c>.
    /// </summary>
    private ConstantExpression? ReadChoice(ChoiceTerm choice, EvaluationContext context)
    {
        var first = Read(choice.Then, context);
        if (first?.Key is null)
        {
            return null;
        }

        if (choice.Else is LiteralTerm { Kind: LiteralKind.None })
        {
            return first;
        }

        return Read(choice.Else, context)?.Key == first.Key ? first : null;
    }

    private ConstantExpression? ReadCall(CallTerm call, EvaluationContext context)
    {
        if (call.Callee is MemberTerm { IsImport: false } method && ConstantFunctions.IsMethod(method.Name))
        {
            var parts = ReadAll([method.Receiver, call.Argument(0)], context);
            return ConstantExpression.Combine(parts, values => ConstantFunctions.Method(method.Name, values));
        }

        if (call.Callee is MemberTerm { IsImport: false, Name: "format" } template)
        {
            return ReadFormat(template.Receiver, call, context);
        }

        var callee = context.Evaluate(call.Callee);
        if (callee is FunctionValue { Module.Source.IsProject: true, Declaration.Body.Exits: [_] } own)
        {
            return ReadResult(own, call, context);
        }

        var name = callee.Alternatives.FirstOrDefault()?.FullName?.Split('.')[^1];
        if (call.Arguments.Length == 1 && ConstantFunctions.Function(name) is { } function)
        {
            return Read(call.Argument(0), context)?.Then(function);
        }

        if (name == "map" && call.Arguments is [{ Value: GlobalTerm { Name: "int" } }, _])
        {
            return Read(call.Argument(1), context)?.Then(ConstantFunctions.LeadingNumbers);
        }

        return callee is FunctionValue { Decoration.Wrappers: [] } helper ? ReadResult(helper, call, context) : null;
    }

    /// <summary>What a function with one <c>return</c> gives for the arguments of a call.</summary>
    private ConstantExpression? ReadResult(FunctionValue function, CallTerm call, EvaluationContext context)
    {
        if (function.Declaration.Body is not { IsGenerator: false, Exits: [var only] })
        {
            return null;
        }

        return Read(only.Value, function.Enter(function.Declaration, new CallInContext(call, context)));
    }

    private ConstantExpression? ReadFormat(Term template, CallTerm call, EvaluationContext context)
    {
        if (call.Arguments.Any(argument => argument.Kind is ArgumentKind.Star or ArgumentKind.DoubleStar))
        {
            return null;
        }

        var keywords = call.Arguments.Select(argument => argument.Keyword).ToList();
        var parts = ReadAll([template, .. call.Arguments.Select(argument => argument.Value)], context);
        return ConstantExpression.Combine(parts, values => values[0] is TextConstant text
            ? TextTemplates.Format(text.Value, values[1..], keywords)
            : null);
    }

    private static string? NameOf(Value value) => value switch
    {
        FunctionValue function => function.Declaration.Name,
        ClassValue type => type.Declaration.Name,
        Module module => module.Name,
        _ => null,
    };

    private static Constant? Subscript(Constant whole, Term index)
    {
        if (index is not OperationTerm { Operator: OperationTerm.Slice, Operands: [var lower, var upper] })
        {
            return Position(index, whenOmitted: null) is { } position ? ConstantOperators.Item(whole, position) : null;
        }

        if (Position(lower, whenOmitted: 0) is not { } start || Position(upper, int.MaxValue) is not { } end)
        {
            return null;
        }

        return ConstantOperators.Slice(whole, start, end);
    }

    private static int? Position(Term term, int? whenOmitted) => term switch
    {
        LiteralTerm { Kind: LiteralKind.None } => whenOmitted,
        LiteralTerm { Kind: LiteralKind.Int } literal
            when int.TryParse(literal.Value, CultureInfo.InvariantCulture, out var number) => number,
        _ => null,
    };
}

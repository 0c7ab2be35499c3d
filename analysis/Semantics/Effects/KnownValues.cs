using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Works out the constant that a term is in one call, and the text of a message as far as it shows.</summary>
internal sealed class KnownValues(PartialEvaluator evaluator)
{
    /// <summary>Stands in a text for a part that cannot be worked out.</summary>
    public const char Gap = '…';

    private static readonly TextConstant GapText = new(Gap.ToString());

    /// <summary>The exact value of a term; null when it is not known.</summary>
    public Constant? Of(TermInContext term)
    {
        var value = WithGaps(term);
        return value is TextConstant text && text.Value.Contains(Gap, StringComparison.Ordinal) ? null : value;
    }

    /// <summary>A text, with a <see cref="Gap"/> for each unknown part. Null when the term may be no text.</summary>
    public string? Text(TermInContext term) => (WithGaps(term) as TextConstant)?.Value;

    private Constant? WithGaps(TermInContext term)
    {
        var (reduced, context) = evaluator.Reduce(term);
        if (reduced is LiteralTerm literal)
        {
            return Constant.Of(literal);
        }

        if (!evaluator.Budget.TrySpend())
        {
            return null;
        }

        return reduced switch
        {
            CollectionTerm { IsRepeated: false, Kind: not CollectionKind.Dict } several => Sequence(several, context),
            OperationTerm operation => OfOperation(operation, context),
            CallTerm call => OfCall(call, context),
            ChoiceTerm choice => CommonStart(choice, context),

            // This class is the user's, which is not known here.
            MemberTerm { Receiver: ParameterTerm { Function.Name: "__init_subclass__" } } => null,
            MemberTerm { Name: "__name__" or "__qualname__" } name => NameOf(new TermInContext(name.Receiver, context)),
            GlobalTerm { Name: "__name__" } => new TextConstant(context.Module.Name),
            _ => null,
        };
    }

    private Constant OrGap(Term term, EvaluationContext context) =>
        WithGaps(new TermInContext(term, context)) is { Printed: not null } value ? value : GapText;

    private SequenceConstant? Sequence(CollectionTerm collection, EvaluationContext context)
    {
        var items = collection.Items.Select(item => Of(new TermInContext(item, context)));
        var known = items.TakeWhile(item => item is not null).OfType<Constant>().ToList();
        return known.Count == collection.Items.Length ? new SequenceConstant([.. known]) : null;
    }

    private TextConstant? OfOperation(OperationTerm operation, EvaluationContext context)
    {
        if (operation is { Operator: "or", Operands: [var preferred, var fallback] })
        {
            // message or f"{name} is deprecated"
            return evaluator.Truth(preferred, context) is { } isGiven
                ? WithGaps(new TermInContext(isGiven ? preferred : fallback, context)) as TextConstant
                : null;
        }

        if (operation is { Operator: "%", Operands: [var template, var filling] })
        {
            var fillings = filling is CollectionTerm { Kind: CollectionKind.Tuple } tuple ? tuple.Items : [filling];
            var values = new SequenceConstant([.. fillings.Select(value => OrGap(value, context))]);
            return Text(new TermInContext(template, context)) is { } text ? Percent(text, values) : null;
        }

        if (operation.Operator is not (OperationTerm.Format or "+"))
        {
            return null;
        }

        var parts = operation.Operands.Select(part => OrGap(part, context)).ToList();
        var isSum = operation.Operator == "+" && parts.Exists(part => part is not TextConstant);
        return isSum ? null : TextTemplates.Concatenate([.. parts]);
    }

    /// <summary>A template with fields that are not understood is kept up to the first of them.</summary>
    private static TextConstant Percent(string template, SequenceConstant values) =>
        TextTemplates.Percent(template, values) ?? new TextConstant(template.Split('%')[0] + Gap);

    private Constant? OfCall(CallTerm call, EvaluationContext context)
    {
        var name = SyntacticNames.Last(call.Callee);
        if (call.Callee is MemberTerm { IsImport: false } method && name is "format" or "strip")
        {
            var text = Text(new TermInContext(method.Receiver, context));
            return text is null ? null : Format(text, call, context);
        }

        if (call.Arguments is not [{ Kind: ArgumentKind.Positional } only])
        {
            return null;
        }

        var argument = new TermInContext(only.Value, context);
        return name switch
        {
            "len" => Length(argument),
            "str" or "dedent" or "cleandoc" => WithGaps(argument) as TextConstant,
            "repr" when Text(argument) is { } text => new TextConstant($"'{text}'"),
            _ => null,
        };
    }

    private TextConstant? Format(string template, CallTerm call, EvaluationContext context)
    {
        var values = call.Arguments.Select(argument => OrGap(argument.Value, context));
        var keywords = call.Arguments.Select(argument => argument.Keyword).ToList();
        return TextTemplates.Format(template, [.. values], keywords);
    }

    private NumberConstant? Length(TermInContext sequence) =>
        evaluator.Reduce(sequence).Term is CollectionTerm { IsRepeated: false, Kind: CollectionKind.Tuple } tuple
            ? new NumberConstant(tuple.Items.Length)
            : null;

    /// <summary>What the texts of two branches share, as after <c>if hint: message += hint</c>.</summary>
    private TextConstant? CommonStart(ChoiceTerm choice, EvaluationContext context)
    {
        if (Text(new TermInContext(choice.Then, context)) is not { } one
            || Text(new TermInContext(choice.Else, context)) is not { } other)
        {
            return null;
        }

        var shared = one.AsSpan().CommonPrefixLength(other);
        return new TextConstant(one == other ? one : one[..shared] + Gap);
    }

    private TextConstant? NameOf(TermInContext named) => evaluator.Reduce(named).Value switch
    {
        FunctionValue function => new TextConstant(function.Declaration.Name),
        ClassValue type => new TextConstant(type.Declaration.Name),
        _ => null,
    };
}

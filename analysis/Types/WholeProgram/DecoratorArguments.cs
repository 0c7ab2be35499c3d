using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Frameworks;

namespace Floorwalker.Analysis.Types;

/// <summary>What a function's decorators say that one of its parameters is given.</summary>
internal static class DecoratorArguments
{
    public static Value For(ParameterTerm term, EvaluationContext context)
    {
        var decorators = term.Function.Decorators.Concat(term.Function.Owner?.Decorators ?? []).OfType<CallTerm>();
        return Value.Union(decorators.Select(decorator => GivenBy(decorator, term, context)));
    }

    private static Value GivenBy(CallTerm decorator, ParameterTerm term, EvaluationContext context)
    {
        if (KnownCalls.Has(decorator, context, FunctionRole.Parametrizes))
        {
            return Parametrized(decorator, term.Parameter.Name, context);
        }

        var registers = SyntacticNames.Last(decorator.Callee) == "register";
        return registers ? Dispatched(decorator, term, context) : Value.Nothing;
    }

    /// <summary>One column of <c>@pytest.mark.parametrize("shape, size", [(Circle(), 1), ...])</c>.</summary>
    private static Value Parametrized(CallTerm mark, string name, EvaluationContext context)
    {
        var spelt = mark.Argument(0, "argnames");
        var names = spelt is CollectionTerm listed
            ? listed.Items.Select(SyntacticNames.Text).ToList()
            : [.. SyntacticNames.Text(spelt)?.Split(',', StringSplitOptions.TrimEntries) ?? []];
        if (!names.Contains(name) || mark.Argument(1, "argvalues") is not { } cases
            || mark.KeywordArgument("indirect") is not null)
        {
            return Value.Nothing;
        }

        var row = new ProtocolTerm(Protocol.Element, cases);
        if (names.Count == 1 && spelt is not CollectionTerm)
        {
            return context.Evaluate(row);
        }

        var position = names.IndexOf(name);
        return context.Evaluate(row).Map(
            values => values is InstanceValue tuple && tuple.Length > position ? tuple.Item(position) : Value.Unknown);
    }

    /// <summary>The first argument of a function under <c>@render.register(Circle)</c> is a circle.</summary>
    private static Value Dispatched(CallTerm decorator, ParameterTerm term, EvaluationContext context)
    {
        var first = term.Function.Owner is null ? 0 : 1;
        if (term.Position != first || decorator.Arguments is not [var only])
        {
            return Value.Nothing;
        }

        var classes = only.Value is CollectionTerm several ? several.Items : [only.Value];
        return Value.Union(classes.Select(type => Annotations.Of(type, context)));
    }
}

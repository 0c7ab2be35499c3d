using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>What a table holds under a key.</summary>
/// <param name="Exists">Null when that is not known.</param>
internal readonly record struct TableEntry(bool? Exists, TermInContext? Value = null);

/// <summary>Seeks a constant in a dict, a set or a sequence that the source spells out.</summary>
internal sealed class TableLookup(PartialEvaluator evaluator)
{
    /// <summary>As <c>table[key]</c> does: by key in a dict, and by position in a sequence.</summary>
    public TableEntry Find(TermInContext table, TermInContext key)
    {
        if (new KnownValues(evaluator).Of(key) is not { } wanted)
        {
            return default;
        }

        var reduced = evaluator.Reduce(table);
        if (reduced.Term is CollectionTerm { Kind: CollectionKind.Tuple or CollectionKind.List } sequence)
        {
            var item = wanted is NumberConstant position && !sequence.IsRepeated
                ? sequence.Items.ElementAtOrDefault((int)position.Value)
                : null;
            return item is null ? default : new TableEntry(true, reduced with { Term = item });
        }

        return Seek(reduced, wanted);
    }

    /// <summary>As <c>key in table</c> does.</summary>
    public bool? Contains(TermInContext table, TermInContext key)
    {
        var exists = new KnownValues(evaluator).Of(key) is { } wanted ? Seek(table, wanted).Exists : null;
        evaluator.HasUnreadTable |= exists is null;
        return exists;
    }

    private TableEntry Seek(TermInContext table, Constant wanted)
    {
        var (term, context) = evaluator.Reduce(table);
        if (!evaluator.Budget.TrySpend())
        {
            return default;
        }

        return term switch
        {
            CollectionTerm { IsRepeated: false } collection => SeekAmongItems(collection, context, wanted),
            CollectionTerm comprehension when wanted is TextConstant name =>
                SeekAmongNames(StringSet.ItemsOf(comprehension, context), name.Value),
            OperationTerm { Operator: OperationTerm.Extended or "+" or "|", Operands: [var first, var second] } =>
                SeekInBoth(new TermInContext(first, context), new TermInContext(second, context), wanted),
            CallTerm { Callee: MemberTerm { Name: "keys" } method } =>
                Seek(new TermInContext(method.Receiver, context), wanted),
            CallTerm { Callee: GlobalTerm { Name: "set" or "frozenset" or "tuple" }, Arguments: [var only] } =>
                Seek(new TermInContext(only.Value, context), wanted),
            _ => default,
        };
    }

    private static TableEntry SeekAmongNames(StringSet names, string wanted) =>
        names.IsExact ? new TableEntry(names.Spells(wanted)) : default;

    private TableEntry SeekInBoth(TermInContext first, TermInContext second, Constant wanted)
    {
        var later = Seek(second, wanted);
        if (later.Exists == true)
        {
            return later;
        }

        var earlier = Seek(first, wanted);
        return earlier with { Exists = earlier.Exists | later.Exists };
    }

    private TableEntry SeekAmongItems(CollectionTerm collection, EvaluationContext context, Constant wanted)
    {
        var isDict = collection.Kind == CollectionKind.Dict;
        var stride = isDict ? 2 : 1;
        bool? exists = false;
        for (var position = 0; position < collection.Items.Length; position += stride)
        {
            var key = new KnownValues(evaluator).Of(new TermInContext(collection.Items[position], context));
            if (key is null or SequenceConstant)
            {
                exists = null;
            }
            else if (key == wanted)
            {
                return new TableEntry(true, isDict ? new TermInContext(collection.Items[position + 1], context) : null);
            }
        }

        return new TableEntry(exists);
    }
}

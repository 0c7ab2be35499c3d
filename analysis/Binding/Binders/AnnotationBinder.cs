using System.Collections.Immutable;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>Reads annotations, in which a string stands for the type that it spells.</summary>
internal sealed class AnnotationBinder(Binder binder)
{
    /// <summary>How far quotes inside quotes, as in <c>"list['Node']"</c>, are read.</summary>
    private const int DeepestQuote = 4;

    /// <summary>An alias may stand many times in one type, and is rewritten once.</summary>
    private readonly Dictionary<Term, Term> _unquoted = new(ReferenceEqualityComparer.Instance);

    private int _quotes;

    public Term? Bind(Expression? annotation, AnnotationPlace place)
    {
        if (annotation is null)
        {
            return null;
        }

        var before = binder.FlowContext;
        var isLocal = place == AnnotationPlace.Variable && binder.Open.Scope.Function is not null;
        binder.FlowContext = before with
        {
            Evaluation = binder.PostponesAnnotations || isLocal ? Evaluation.Never : Evaluation.Annotation,
        };
        var term = Unquote(binder.Expressions.Bind(annotation));
        binder.Uses?.Add(new AnnotationUse(annotation.Span, binder.FlowContext, term, place));
        binder.FlowContext = before;
        return term;
    }

    /// <summary>Replaces each string that stands where a type would by the term that it spells.</summary>
    public Term Unquote(Term type)
    {
        if (type is not (LiteralTerm or IndexTerm or CollectionTerm or OperationTerm))
        {
            return type;
        }

        if (!_unquoted.TryGetValue(type, out var unquoted))
        {
            unquoted = Rewrite(type);
            _unquoted[type] = unquoted;
        }

        return unquoted;
    }

    private Term Rewrite(Term type) => type switch
    {
        LiteralTerm { Kind: LiteralKind.String } quoted => Parse(quoted.Value),
        IndexTerm index => SyntacticNames.Last(index.Receiver) switch
        {
            "Literal" => index,
            "Annotated" when index.Arguments is [var first, ..] arguments =>
                index with { Index = new CollectionTerm(CollectionKind.Tuple, arguments.SetItem(0, Unquote(first))) },
            _ => UnquoteIndex(index),
        },
        CollectionTerm several when several.Items.Any(MayHoldQuotes) =>
            several with { Items = ImmutableArray.CreateRange(several.Items, UnquoteItem) },
        OperationTerm { Operator: "|" } union when union.Operands.Any(MayHoldQuotes) =>
            union with { Operands = ImmutableArray.CreateRange(union.Operands, Unquote) },
        _ => type,
    };

    private IndexTerm UnquoteIndex(IndexTerm index)
    {
        var inner = Unquote(index.Index);
        return ReferenceEquals(inner, index.Index) ? index : index with { Index = inner };
    }

    private static bool MayHoldQuotes(Term term) => term is LiteralTerm or IndexTerm or OperationTerm;

    // A list inside a type is a callable's parameters, which nothing reads.
    private Term UnquoteItem(Term item) => item is CollectionTerm ? item : Unquote(item);

    private Term Parse(string text)
    {
        if (_quotes >= DeepestQuote || PythonParser.ParseExpression(text, binder.Meter) is not { } expression)
        {
            return Term.Unknown;
        }

        // The positions inside a string are not those of the file, so nothing in it is recorded as a use.
        var recorded = binder.Uses?.Count ?? 0;
        var isType = expression is NameExpression or AttributeExpression or SubscriptExpression or BinaryExpression
            or LiteralExpression;
        _quotes++;
        var term = isType ? Unquote(binder.Expressions.Bind(expression)) : Term.Unknown;
        _quotes--;
        binder.Uses?.RemoveRange(recorded, binder.Uses.Count - recorded);
        return term;
    }
}

using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>Turns an expression into a term, and records the uses in it.</summary>
internal sealed class ExpressionBinder(Binder binder)
{
    /// <summary>A table past this size is data. Its other items are read for their uses, and not kept.</summary>
    private const int MostItems = 4096;

    /// <summary>A longer string is prose, and never a name.</summary>
    private const int LongestString = 2000;

    public Term Bind(Expression expression)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return expression switch
        {
            NameExpression or AttributeExpression => Recorded(expression, Reference(expression), null),
            CallExpression call => binder.Calls.Bind(call),
            LiteralExpression literal => Literal(literal),
            SubscriptExpression subscript => Subscript(subscript, Access.Read),
            CollectionExpression collection => Collection(collection),
            DictExpression dict => Dict(dict),
            FormattedString text => Formatted(text),
            ComparisonExpression comparison => Comparison(comparison),
            BooleanExpression boolean => binder.Branches.Bind(boolean),
            ConditionalExpression conditional => binder.Branches.Bind(conditional),
            UnaryExpression { Operator: "not" } not => Term.Not(Bind(not.Operand)),
            UnaryExpression unary => Operation(unary.Span, unary.Operator, [Bind(unary.Operand)]),
            BinaryExpression binary =>
                Operation(binary.Operator.Span, binary.Operator.Text, [Bind(binary.Left), Bind(binary.Right)]),
            SliceExpression slice => Slice(slice),
            Comprehension comprehension => binder.Aside(binder.FlowContext, () => Comprehend(comprehension)),
            LambdaExpression lambda => binder.Definitions.Bind(lambda),
            WalrusExpression walrus => Walrus(walrus),
            AwaitExpression awaited => new ProtocolTerm(Protocol.Await, Bind(awaited.Value)),
            StarredExpression starred => new ProtocolTerm(Protocol.Element, Bind(starred.Value)),
            YieldExpression yield => Yield(yield),
            _ => Term.Unknown,
        };
    }

    public Term BindOrNone(Expression? expression) => expression is null ? Term.None : Bind(expression);

    /// <summary>Binds an expression, but leaves a name or an attribute at its top for <see cref="Recorded"/>.</summary>
    public Term Reference(Expression expression) => expression switch
    {
        NameExpression name => binder.Names.Read(name.Name),
        AttributeExpression attribute => new MemberTerm(Bind(attribute.Receiver), attribute.Name.Text),
        _ => Bind(expression),
    };

    /// <summary>Records the use of a reference, and gives what it holds here.</summary>
    public Term Recorded(Expression expression, Term term, CallTerm? call)
    {
        if (expression is NameExpression name)
        {
            binder.Uses?.Add(new NameUse(name.Span, binder.FlowContext, name.Name, term, call));
            binder.Keywords.Read(term);
            binder.Writes.Mention(name.Name, term);
        }
        else if (expression is AttributeExpression attribute && term is MemberTerm member)
        {
            binder.Uses?.Add(new MemberUse(attribute.Name.Span, binder.FlowContext, member, Access.Read, call));
            if (member.Name == "TYPE_CHECKING")
            {
                return Term.TypeChecking;
            }

            if (binder.Open.NarrowsAttributes && SyntacticNames.Dotted(expression) is { } dotted
                && binder.Open.Flow[dotted] is TypedTerm narrowed)
            {
                return narrowed;
            }
        }

        return term;
    }

    public IndexTerm Subscript(SubscriptExpression subscript, Access access)
    {
        var index = new IndexTerm(Bind(subscript.Receiver), Bind(subscript.Index));
        binder.Keywords.ReadKey(index.Receiver, index.Index);
        binder.Uses?.Add(new IndexUse(subscript.Span, binder.FlowContext, index, access));
        return index;
    }

    public OperationTerm Operation(Span span, string name, ImmutableArray<Term> operands)
    {
        var operation = new OperationTerm(name, operands);
        binder.Uses?.Add(new OperatorUse(span, binder.FlowContext, operation));
        return operation;
    }

    private static Term Literal(LiteralExpression literal) => literal switch
    {
        { Kind: LiteralKind.None } => Term.None,
        { Kind: LiteralKind.Bool } => literal.Value == "True" ? Term.True : Term.False,
        _ => new LiteralTerm(literal.Kind, literal.Value.Length > LongestString ? "…" : literal.Value),
    };

    private CollectionTerm Collection(CollectionExpression collection) => Bounded(
        collection.Kind,
        ImmutableArray.CreateRange(collection.Items, Bind),
        collection.Items.Any(item => item is StarredExpression));

    private CollectionTerm Dict(DictExpression dict)
    {
        var items = ImmutableArray.CreateBuilder<Term>(dict.Entries.Length * 2);
        foreach (var (key, value) in dict.Entries)
        {
            if (key is null)
            {
                // `{**other}` has the other's keys.
                items.Add(new ProtocolTerm(Protocol.Element, Bind(value)));
                items.Add(Term.Unknown);
            }
            else
            {
                items.Add(Bind(key));
                items.Add(Bind(value));
            }
        }

        return Bounded(CollectionKind.Dict, items.MoveToImmutable(), dict.Entries.Any(entry => entry.Key is null));
    }

    private static CollectionTerm Bounded(CollectionKind kind, ImmutableArray<Term> items, bool isRepeated)
    {
        if (items.Length > MostItems)
        {
            return new CollectionTerm(kind, [Term.Unknown, Term.Unknown], IsRepeated: true);
        }

        return new CollectionTerm(kind, items, isRepeated);
    }

    private Term Formatted(FormattedString text)
    {
        var parts = ImmutableArray.CreateRange(text.Parts, Bind);
        return text.IsTemplate ? Term.Unknown : new OperationTerm(OperationTerm.Format, parts);
    }

    private Term Comparison(ComparisonExpression comparison)
    {
        var operands = ImmutableArray.CreateRange(comparison.Operands, Bind);
        var whole = Term.True;
        for (var i = 0; i < comparison.Operators.Length; i++)
        {
            var link = Operation(comparison.Span, comparison.Operators[i], [operands[i], operands[i + 1]]);
            whole = Term.And(whole, link);
            if (comparison.Operators[i] is "in" or "not in")
            {
                binder.Keywords.ReadKey(operands[i + 1], operands[i]);
            }
        }

        return whole;
    }

    private Term Slice(SliceExpression slice)
    {
        var bounds = new OperationTerm(OperationTerm.Slice, [BindOrNone(slice.Lower), BindOrNone(slice.Upper)]);
        return ReferenceEquals(BindOrNone(slice.Step), Term.None) ? bounds : Term.Unknown;
    }

    private CollectionTerm Comprehend(Comprehension comprehension)
    {
        foreach (var clause in comprehension.Clauses)
        {
            var protocol = clause.IsAsync ? Protocol.AsyncElement : Protocol.Element;
            binder.Targets.Shadow(clause.Target, new ProtocolTerm(protocol, Bind(clause.Source)));
            foreach (var condition in clause.Conditions)
            {
                binder.Branches.Assume(condition, Bind(condition), holds: true);
            }
        }

        if (comprehension.Kind != CollectionKind.Dict)
        {
            return new CollectionTerm(comprehension.Kind, [Bind(comprehension.Element)], IsRepeated: true);
        }

        var key = comprehension.Key is null ? Term.Unknown : Bind(comprehension.Key);
        return new CollectionTerm(CollectionKind.Dict, [key, Bind(comprehension.Element)], IsRepeated: true);
    }

    private Term Walrus(WalrusExpression walrus)
    {
        var value = Bind(walrus.Value);

        // The binding may be made in an operand or a comprehension, whose flow ends before the name does.
        if (binder.Open.Scope.Function is not null)
        {
            binder.Open.Locals.Add(walrus.Target.Name);
        }

        binder.Targets.Assign(walrus.Target, value);
        return value;
    }

    private Term Yield(YieldExpression yield)
    {
        var value = BindOrNone(yield.Value);
        var yielded = yield.IsFrom ? new ProtocolTerm(Protocol.Element, value) : value;
        binder.Uses?.Add(new YieldUse(yield.Span, binder.FlowContext));
        binder.Open.Yields.Add(new FunctionExit(binder.FlowContext.Guard, yielded));

        // Under `@hookimpl(hookwrapper=True)`, the decorator decides what `outcome = yield` is sent.
        if (!yield.IsFrom && binder.Open.Scope.Function is { Decorators: [.., CallTerm] } function)
        {
            return new OperationTerm(OperationTerm.Received, [new FunctionTerm(function)]);
        }

        return Term.Unknown;
    }
}

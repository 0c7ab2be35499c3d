using System.Globalization;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>Reads what stands left of <c>=</c>, and after <c>for</c>, <c>as</c> and <c>del</c>.</summary>
internal sealed class TargetBinder(Binder binder)
{
    /// <param name="value"><see cref="Term.Unbound"/> for an annotation that assigns nothing.</param>
    /// <param name="lastLine">Where the statement ends, since a comment there speaks of it too.</param>
    public void Assign(Expression target, Term value, Term? annotation = null, int lastLine = 0)
    {
        switch (target)
        {
            case NameExpression name:
                var kind = ReferenceEquals(value, Term.Unbound) ? BindingKind.BareAnnotation : BindingKind.Assignment;
                binder.Names.Bind(new Identifier(name.Name, name.Span), value, kind, annotation, lastLine);
                break;
            case AttributeExpression attribute:
                Store(attribute, value, annotation, lastLine);
                break;
            case SubscriptExpression subscript:
                var index = binder.Expressions.Subscript(subscript, Access.Write);
                binder.Writes.StoreItem(index.Receiver, index.Index, value);
                var entry = new CollectionTerm(CollectionKind.Dict, [index.Index, value]);
                Insert(subscript.Receiver, index.Receiver, entry);
                break;
            default:
                Unpack(target, value, (part, held) => Assign(part, held));
                break;
        }
    }

    /// <summary>Notes that items are put into the collection which a name or an attribute holds.</summary>
    public void Insert(Expression target, Term collection, Term items)
    {
        if (target is NameExpression name)
        {
            binder.Names.Extend(name.Name, items);
        }
        else if (collection is MemberTerm attribute)
        {
            binder.Uses?.Add(new InsertionUse(target.Span, binder.FlowContext, attribute, items));
        }
    }

    public void Augment(AugmentedAssignment statement)
    {
        var before = binder.Expressions.Bind(statement.Target);
        var operand = binder.Expressions.Bind(statement.Value);
        binder.Expressions.Operation(statement.Operator.Span, statement.Operator.Text + "=", [before, operand]);
        var after = new OperationTerm(statement.Operator.Text, [before, operand]);
        if (statement.Target is NameExpression name)
        {
            binder.Names.Bind(new Identifier(name.Name, name.Span), after, BindingKind.Augmented);
        }
        else if (statement.Target is AttributeExpression attribute && before is MemberTerm member)
        {
            binder.Uses?.Add(new MemberUse(attribute.Name.Span, binder.FlowContext, member, Access.Write));
        }
    }

    /// <summary>Binds a comprehension's variables, which hide other names but belong to no scope.</summary>
    public void Shadow(Expression target, Term value)
    {
        if (target is NameExpression name)
        {
            binder.Open.Flow[name.Name] = value;
        }
        else
        {
            Unpack(target, value, Shadow);
        }
    }

    public void Delete(Expression target)
    {
        switch (target)
        {
            case NameExpression name:
                binder.Names.Bind(new Identifier(name.Name, name.Span), Term.Unbound, BindingKind.Deletion);
                break;
            case AttributeExpression attribute:
                var member = new MemberTerm(binder.Expressions.Bind(attribute.Receiver), attribute.Name.Text);
                binder.Uses?.Add(new MemberUse(attribute.Name.Span, binder.FlowContext, member, Access.Delete));
                break;
            case SubscriptExpression subscript:
                binder.Expressions.Subscript(subscript, Access.Delete);
                break;
            default:
                Unpack(target, Term.Unknown, (part, _) => Delete(part));
                break;
        }
    }

    private void Store(AttributeExpression target, Term value, Term? annotation, int lastLine)
    {
        var member = new MemberTerm(binder.Expressions.Bind(target.Receiver), target.Name.Text);
        var written = new Declaration(member.Name, target.Name.Span.Line, value, annotation)
        {
            IsFinalByComment = binder.Names.IsFinalByComment(target.Name, lastLine),
        };
        binder.Uses?.Add(new MemberUse(target.Name.Span, binder.FlowContext, member, Access.Write, null, written));
        binder.Writes.StoreAttribute(member.Receiver, written);
    }

    private static void Unpack(Expression target, Term value, Action<Expression, Term> bind)
    {
        if (target is not CollectionExpression { Items: var parts })
        {
            return;
        }

        var beforeStar = parts.TakeWhile(part => part is not StarredExpression).Count();
        for (var i = 0; i < parts.Length; i++)
        {
            if (parts[i] is StarredExpression rest)
            {
                bind(rest.Value, Term.Unknown);
            }
            else if (i > beforeStar)
            {
                bind(parts[i], Term.Unknown);
            }
            else
            {
                bind(parts[i], ItemOf(value, i, parts.Length));
            }
        }
    }

    private static Term ItemOf(Term value, int position, int count)
    {
        if (value is CollectionTerm { IsRepeated: false, Kind: CollectionKind.Tuple or CollectionKind.List } whole
            && whole.Items.Length == count)
        {
            return whole.Items[position];
        }

        return new IndexTerm(value, new LiteralTerm(LiteralKind.Int, position.ToString(CultureInfo.InvariantCulture)));
    }
}

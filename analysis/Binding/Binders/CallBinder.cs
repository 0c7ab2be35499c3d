using System.Collections.Immutable;
using Floorwalker.Analysis.Frameworks;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>Reads a call, and the few whose effect on the names around them is plain to see.</summary>
internal sealed class CallBinder(Binder binder)
{
    public Term Bind(CallExpression expression)
    {
        var callee = binder.Expressions.Reference(expression.Callee);
        var call = new CallTerm(callee, Arguments(expression.Arguments, callee));
        binder.Expressions.Recorded(expression.Callee, callee, call);
        Record(expression.Callee, call, expression.Arguments);
        binder.Writes.Call(call);
        FollowGrowth(expression.Callee, call);
        return binder.Keywords.Call(call, binder.FlowContext) ?? call switch
        {
            { Callee: GlobalTerm { Name: "super" } } => Super(call),
            { Callee: GlobalTerm { Name: "globals" } } => Term.Namespace,
            { Callee: GlobalTerm { Name: "locals" or "vars" }, Arguments: [] } when binder.Open.Scope.IsModule =>
                Term.Namespace,
            _ => call,
        };
    }

    /// <summary>A decorator calls what it names, even without brackets.</summary>
    public Term BindDecorator(Expression decorator)
    {
        var context = binder.FlowContext;
        if (decorator is CallExpression { Callee: var mark }
            && KnownFunctions.Has(SyntacticNames.Dotted(mark), FunctionRole.Parametrizes))
        {
            binder.FlowContext = context with { IsTestCase = true };
        }

        var term = binder.Expressions.Bind(decorator);
        binder.FlowContext = context;
        if (decorator is not CallExpression)
        {
            Record(decorator, new CallTerm(term, [new(ArgumentKind.Positional, null, Term.Unknown)]), []);
        }

        return term;
    }

    private ImmutableArray<ArgumentTerm> Arguments(ImmutableArray<Argument> arguments, Term callee)
    {
        var terms = ImmutableArray.CreateBuilder<ArgumentTerm>(arguments.Length);
        foreach (var argument in arguments)
        {
            var value = argument switch
            {
                _ when terms.Count == 0 && SyntacticNames.Last(callee) == "cast" =>
                    binder.Annotations.Unquote(binder.Expressions.Bind(argument.Value)),
                { Keyword.Text: "key", Value: LambdaExpression key } when Ranked(callee, terms) is { } items =>
                    binder.Definitions.Bind(key, new ProtocolTerm(Protocol.Element, items)),
                _ => binder.Expressions.Bind(argument.Value),
            };
            terms.Add(new ArgumentTerm(argument.Kind, argument.Keyword?.Text, value));
        }

        return terms.MoveToImmutable();
    }

    /// <summary>The collection whose items a call hands to its <c>key=</c>.</summary>
    private static Term? Ranked(Term callee, ImmutableArray<ArgumentTerm>.Builder before) => callee switch
    {
        MemberTerm { Name: "sort", IsImport: false } method when before is [] => method.Receiver,
        GlobalTerm { Name: "sorted" or "min" or "max" } when before is [{ Kind: ArgumentKind.Positional } only] =>
            only.Value,
        _ => null,
    };

    private void Record(Expression callee, CallTerm call, ImmutableArray<Argument> arguments)
    {
        if (binder.Uses is not { } uses)
        {
            return;
        }

        if (binder.Names.Settled(call.Callee) is FunctionTerm { Function: { Owner: null, Decorators: [] } function }
            && SyntacticNames.IsPrivate(function.Name))
        {
            function.Calls = function.Calls.Push(call);
        }

        var span = callee is AttributeExpression member ? member.Name.Span : callee.Span;
        uses.Add(new CallUse(span, binder.FlowContext, call));
        foreach (var argument in arguments)
        {
            if (argument.Keyword is { } keyword)
            {
                uses.Add(new KeywordUse(keyword.Span, binder.FlowContext, call, keyword.Text));
            }
            else if (argument is { Kind: ArgumentKind.DoubleStar, Value: DictExpression written })
            {
                uses.AddRange(written.Entries.Select(entry => entry.Key).OfType<LiteralExpression>()
                    .Select(key => new KeywordUse(key.Span, binder.FlowContext, call, key.Value)));
            }
        }
    }

    /// <summary>Notes what <c>names.append(name)</c> and the like put into a collection.</summary>
    private void FollowGrowth(Expression callee, CallTerm call)
    {
        if (callee is not AttributeExpression method || call.Callee is not MemberTerm member)
        {
            return;
        }

        var items = method.Name.Text switch
        {
            "append" or "add" or "insert" when call.Arguments.Length > 0 =>
                new CollectionTerm(CollectionKind.List, [call.Arguments[^1].Value]),
            "setdefault" when call.Arguments.Length == 2 =>
                new CollectionTerm(CollectionKind.Dict, [call.Arguments[0].Value, call.Arguments[1].Value]),
            "extend" or "update" => call.Arguments.Length == 1 ? call.Argument(0) ?? Term.Unknown : Term.Unknown,
            _ => null,
        };
        if (items is not null)
        {
            binder.Targets.Insert(method.Receiver, member.Receiver, items);
        }
    }

    private Term Super(CallTerm call)
    {
        var method = binder.Open.Scope.Outwards().Select(scope => scope.Function)
            .FirstOrDefault(function => function?.Owner is not null);
        if (method is not { Owner: { } owner, Parameters.Length: > 0 })
        {
            return Term.Unknown;
        }

        // `super(Other, self)` starts after some other class.
        if (call.Argument(0) is { } named && SyntacticNames.Last(named) != owner.Name)
        {
            return Term.Unknown;
        }

        return new SuperTerm(owner, new ParameterTerm(method, 0));
    }
}

using System.Collections.Immutable;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>Reads <c>try</c> and <c>with</c>: which failures are dealt with, and what an attempt proves.</summary>
internal sealed class HandlerBinder(Binder binder)
{
    private (Scope Scope, Failures Caught, List<Term> Terms)? _attempt;

    /// <summary>Notes something that the innermost <c>try</c> tests, if it deals with that way of failing.</summary>
    public void Attempt(Term term, Failures failures)
    {
        if (_attempt is not var (scope, caught, terms) || term is LiteralTerm or AtomTerm)
        {
            return;
        }

        if (scope == binder.Open.Scope && (caught & failures) != Failures.None)
        {
            terms.Add(term);
            binder.FlowContext = binder.FlowContext.Assuming(new OperationTerm(OperationTerm.Succeeds, [term]));
        }
    }

    public void Bind(TryStatement statement)
    {
        var types = statement.Handlers.Select(handler => binder.Expressions.BindOrNone(handler.Type)).ToList();
        var caught = statement.Handlers.Zip(types)
            .Where(pair => !Reraises(pair.First))
            .Aggregate(Failures.None, (all, pair) => all | FailuresOf(pair.Second));

        var succeeds = Term.Unknown;
        var body = binder.Branches.Follow(statement, Term.Unknown, () =>
        {
            succeeds = Attempt(caught, statement.Body);
            binder.Statements.Bind(statement.Else);
        });
        var handlers = statement.Handlers.Zip(types, (handler, type) =>
            binder.Branches.Follow(statement, Term.Unknown, () => BindHandler(handler, type)));
        binder.Branches.Join([body with { Test = succeeds }, .. handlers], guardsRest: statement.Handlers.IsEmpty);

        var hasExited = binder.HasExited;
        binder.Statements.Bind(statement.Finally);
        binder.HasExited |= hasExited;

        void BindHandler(Handler handler, Term type)
        {
            // A handler for some other error runs whether or not the attempt could be made.
            if (FailuresOf(type) is not (Failures.None or Failures.All))
            {
                binder.FlowContext = binder.FlowContext.Assuming(Term.Not(succeeds));
            }

            if (handler.Name is { } name)
            {
                var union = type is CollectionTerm several ? new OperationTerm("|", several.Items) : type;
                binder.Names.Bind(name, statement.IsStar ? Term.Unknown : new TypedTerm(union), BindingKind.Assignment);
            }

            binder.Statements.Bind(handler.Body);
        }
    }

    public void Bind(WithStatement statement)
    {
        var caught = Failures.None;
        foreach (var (expression, target) in statement.Items)
        {
            var manager = binder.Expressions.Bind(expression);
            caught |= Expected(manager);
            if (target is not null)
            {
                binder.Targets.Assign(
                    target, new ProtocolTerm(statement.IsAsync ? Protocol.AsyncEnter : Protocol.Enter, manager));
            }
        }

        if (caught == Failures.None)
        {
            binder.Statements.Bind(statement.Body);
            return;
        }

        var succeeds = Term.Unknown;
        var body = binder.Branches.Follow(statement, Term.Unknown, () => succeeds = Attempt(caught, statement.Body));
        binder.Branches.Join([body with { Test = succeeds }, binder.Branches.Follow(statement, Term.True, () => { })]);
    }

    private Term Attempt(Failures caught, ImmutableArray<Statement> block)
    {
        var outer = _attempt;
        var caughtBefore = binder.FlowContext.Caught;
        var terms = new List<Term>();
        _attempt = (binder.Open.Scope, caught, terms);
        binder.FlowContext = binder.FlowContext with { Caught = caughtBefore | caught };
        binder.Statements.Bind(block);
        binder.FlowContext = binder.FlowContext with { Caught = caughtBefore };
        _attempt = outer;
        return terms.Count == 0 ? Term.Unknown : new OperationTerm(OperationTerm.Succeeds, [.. terms]);
    }

    /// <summary>A handler that always passes the same error on leaves the code as broken as it was.</summary>
    private static bool Reraises(Handler handler)
    {
        if (handler.Body[^1] is not RaiseStatement raise)
        {
            return false;
        }

        var namesCaughtError = raise.Error is NameExpression error && error.Name == handler.Name?.Text;
        var hasBranches = handler.Body.Any(statement => BoundNames.BlocksOf(statement).Any());
        return (raise.Error is null || namesCaughtError) && !hasBranches;
    }

    /// <summary>The failures that <c>with suppress(ImportError):</c> and the like deal with.</summary>
    private Failures Expected(Term manager)
    {
        if (manager is not CallTerm call || !CatchesErrors(SyntacticNames.Last(call.Callee)))
        {
            return Failures.None;
        }

        var errors = call.Arguments.Select(argument => argument.Value).Where(value => value is not LiteralTerm);
        return errors.Aggregate(Failures.None, (all, error) => all | FailuresOf(error));
    }

    private static bool CatchesErrors(string? manager) =>
        manager is "suppress" or "raises" or "assertRaises" or "assertRaisesRegex" or "assertRaisesMessage";

    private Failures FailuresOf(Term type) => binder.Names.Settled(type) switch
    {
        LiteralTerm { Kind: LiteralKind.None } => Failures.All,
        CollectionTerm several => several.Items.Where(item => item is not CollectionTerm)
            .Aggregate(Failures.None, (all, item) => all | FailuresOf(SyntacticNames.Last(item))),
        var one => FailuresOf(SyntacticNames.Last(one)),
    };

    private static Failures FailuresOf(string? error) => error switch
    {
        "Exception" or "BaseException" => Failures.All,
        "ImportError" => Failures.MissingModule | Failures.MissingImport,
        "ModuleNotFoundError" => Failures.MissingModule,
        "AttributeError" => Failures.MissingAttribute,
        "TypeError" => Failures.WrongType,
        "NameError" => Failures.MissingName,
        "KeyError" or "LookupError" => Failures.MissingKey,
        _ => Failures.None,
    };
}

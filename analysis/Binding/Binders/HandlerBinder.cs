using System.Collections.Immutable;
using Floorwalker.Analysis.Frameworks;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>Reads <c>try</c> and <c>with</c>: which failures are dealt with, and what an attempt proves.</summary>
internal sealed class HandlerBinder(Binder binder)
{
    private (Scope Scope, Failures Caught, List<Term> Terms)? _attempt;
    private List<Term>? _imports;

    /// <summary>Notes something that the innermost <c>try</c> tests, if it deals with that way of failing.</summary>
    public void Attempt(Term term, Failures failures)
    {
        if (failures is Failures.MissingModule or Failures.MissingImport)
        {
            _imports?.Add(term);
        }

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
            // A handler of some other error, or of all around more than imports, may run though the attempt succeeds.
            var failures = FailuresOf(type);
            var isCatchAll = failures == Failures.All && !statement.Body.All(IsImport);
            if (failures != Failures.None && !isCatchAll)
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
        var outerManagers = binder.FlowContext.Managers;
        var caught = Failures.None;
        foreach (var (expression, target) in statement.Items)
        {
            var manager = binder.Expressions.Bind(expression);
            caught |= Expected(manager);
            var entry = new ProtocolTerm(statement.IsAsync ? Protocol.AsyncEnter : Protocol.Enter, manager);
            binder.Uses?.Add(new WithUse(expression.Span, binder.FlowContext, entry));
            if (target is not null)
            {
                binder.Targets.Assign(target, entry);
            }

            binder.FlowContext = binder.FlowContext with { Managers = binder.FlowContext.Managers.Push(manager) };
        }

        if (caught != Failures.None)
        {
            BindAsAttempt(statement, () => Attempt(caught, statement.Body));
        }
        else if (binder.Open.Scope.IsModule && statement.Body.Any(IsImport))
        {
            BindAsAttempt(statement, () => BindImports(statement.Body));
        }
        else
        {
            binder.Statements.Bind(statement.Body);
        }

        binder.FlowContext = binder.FlowContext with { Managers = outerManagers };
    }

    /// <summary>Reads a <c>with</c> block that may be left half way, with no error.</summary>
    private void BindAsAttempt(WithStatement statement, Func<Term> attempt)
    {
        var succeeds = Term.Unknown;
        var body = binder.Branches.Follow(statement, Term.Unknown, () => succeeds = attempt());
        binder.Branches.Join([body with { Test = succeeds }, binder.Branches.Follow(statement, Term.True, () => { })]);
    }

    /// <summary>
    /// Reads the block of <c>with optional():</c>, whose manager may swallow a failed import, and gives the test that
    /// its imports make. A flag that the block sets is then tied to them.
    /// </summary>
    private OperationTerm BindImports(ImmutableArray<Statement> block)
    {
        var outerImports = _imports;
        var imports = new List<Term>();
        _imports = imports;
        binder.Statements.Bind(block);
        _imports = outerImports;
        return new OperationTerm(OperationTerm.Succeeds, [.. imports]);
    }

    private static bool IsImport(Statement statement) => statement is ImportStatement or FromImportStatement;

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
        if (manager is not CallTerm call || !CatchesErrors(call.Callee))
        {
            return Failures.None;
        }

        var errors = call.Arguments.Select(argument => argument.Value).Where(value => value is not LiteralTerm);
        return errors.Aggregate(Failures.None, (all, error) => all | FailuresOf(error));
    }

    private bool CatchesErrors(Term manager) =>
        KnownFunctions.Has(ImportedNames.Of(manager, binder.Names.Settled), FunctionRole.CatchesErrors);

    private Failures FailuresOf(Term type) => binder.Names.Settled(type) switch
    {
        LiteralTerm { Kind: LiteralKind.None } => Failures.All,
        CollectionTerm several => several.Items.Where(item => item is not CollectionTerm)
            .Aggregate(Failures.None, (all, item) => all | ErrorNames.FailuresOf(SyntacticNames.Last(item))),
        var one => ErrorNames.FailuresOf(SyntacticNames.Last(one)),
    };
}

using System.Collections.Immutable;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>Reads tests, branches and loops, keeping track of what holds in each.</summary>
internal sealed class BranchBinder(Binder binder)
{
    public void Bind(Statement statement)
    {
        switch (statement)
        {
            case IfStatement choice:
                If(choice);
                break;
            case AssertStatement assert:
                Assert(assert);
                break;
            case WhileStatement loop:
                Loop(loop, loop.Body, loop.Else, () => BindAndAssume(loop.Test));
                break;
            case ForStatement loop:
                var protocol = loop.IsAsync ? Protocol.AsyncElement : Protocol.Element;
                var element = new ProtocolTerm(protocol, binder.Expressions.Bind(loop.Source));
                Loop(loop, loop.Body, loop.Else, () => binder.Targets.Assign(loop.Target, element));
                break;
            case MatchStatement match:
                Match(match);
                break;
        }
    }

    public Term Bind(BooleanExpression boolean)
    {
        var context = binder.FlowContext;
        var flow = binder.Open.Flow;
        var operands = ImmutableArray.CreateBuilder<Term>(boolean.Operands.Length);
        foreach (var operand in boolean.Operands)
        {
            operands.Add(binder.Expressions.Bind(operand));
            if (operands.Count == 1)
            {
                binder.Open.Flow = new Flow(flow);
            }

            Assume(operand, operands[^1], boolean.IsAnd);
        }

        // Keeps what a walrus bound in a later operand, and forgets what the operands showed.
        flow.Join([(Term.Unknown, binder.Open.Flow), (Term.Unknown, new Flow(flow))]);
        binder.FlowContext = context;
        binder.Open.Flow = flow;
        return new OperationTerm(boolean.IsAnd ? "and" : "or", operands.MoveToImmutable());
    }

    public Term Bind(ConditionalExpression conditional)
    {
        var test = Test(conditional.Test);
        return new ChoiceTerm(test, Side(conditional.Then, true), Side(conditional.Else, false));

        Term Side(Expression side, bool holds) => binder.Aside(binder.FlowContext, () =>
        {
            Assume(conditional.Test, test, holds);
            return binder.Expressions.Bind(side);
        });
    }

    /// <summary>Goes on in the knowledge that a test came out one branch.</summary>
    public void Assume(Expression expression, Term test, bool holds)
    {
        Assume(test, holds);
        TypeTests.Narrow(binder, expression, test, holds);
    }

    /// <summary>Reads one branch of a statement, and comes back to where the statement began.</summary>
    public BranchState Follow(Statement statement, Term test, Action read)
    {
        var context = binder.FlowContext;
        var flow = binder.Open.Flow;
        var hadExited = binder.HasExited;
        var branch = new FlowBranch(context.Branch, statement);
        binder.FlowContext = context with { Branch = branch };
        binder.Open.Flow = new Flow(flow);
        binder.HasExited = false;

        read();
        branch.Exits = binder.HasExited;
        var state = new BranchState(test, binder.Open.Flow, binder.FlowContext.Guard, binder.HasExited);

        binder.FlowContext = context;
        binder.Open.Flow = flow;
        binder.HasExited = hadExited;
        return state;
    }

    /// <summary>Goes on after a statement, along the branches that come out of it.</summary>
    /// <param name="guardsRest">A branch has an early exit of its own, whose test also guards what follows.</param>
    public void Join(List<BranchState> branches, bool guardsRest = false)
    {
        var open = branches.FindAll(branch => !branch.HasExited);
        if (open.Count == 0)
        {
            binder.HasExited = true;
            return;
        }

        binder.Open.Flow.Join([.. open.Select(branch => (branch.Test, branch.Flow))]);
        if (open.Count < branches.Count || guardsRest)
        {
            var guards = open.Select(branch => branch.Guard).ToImmutableArray();
            var guard = guards is [var only] ? only : new OperationTerm("or", guards);
            binder.FlowContext = binder.FlowContext with { Guard = guard };
        }
    }

    private void Assert(AssertStatement assert)
    {
        var test = Test(assert.Test);
        var failed = binder.FlowContext.Assuming(Term.Not(test));
        binder.Aside(failed, () => binder.Expressions.BindOrNone(assert.Message));
        Assume(assert.Test, test, holds: true);
    }

    private void BindAndAssume(Expression test) => Assume(test, binder.Expressions.Bind(test), holds: true);

    private Term Test(Expression expression)
    {
        var test = binder.Expressions.Bind(expression);
        binder.Uses?.Add(new TestUse(expression.Span, binder.FlowContext, test));
        return test;
    }

    private void Assume(Term test, bool holds)
    {
        var isImpossible = Constant(test) is { } outcome && outcome != holds;
        binder.FlowContext = binder.FlowContext with
        {
            Guard = Term.And(binder.FlowContext.Guard, holds ? test : Term.Not(test)),
            IsDead = binder.FlowContext.IsDead || isImpossible,
        };
    }

    private bool? Constant(Term test) => binder.Names.Settled(test) switch
    {
        LiteralTerm { Kind: LiteralKind.Bool or LiteralKind.None or LiteralKind.Int } literal =>
            literal.Value is not ("False" or "None" or "0"),
        AtomTerm { Atom: Atom.TypeChecking } => false,
        var comparison when SyntacticNames.IsMainTest(comparison) => false,
        OperationTerm { Operator: "not", Operands: [not OperationTerm and var operand] } => !Constant(operand),
        _ => null,
    };

    private void If(IfStatement choice)
    {
        var context = binder.FlowContext;
        var branches = new List<BranchState>();
        var guardsRest = false;
        foreach (var (expression, body) in choice.Branches)
        {
            var test = Test(expression);
            branches.Add(Follow(choice, test, () =>
            {
                Assume(expression, test, holds: true);
                guardsRest |= BindAndFindExit(body);
            }));
            Assume(test, holds: false);
        }

        branches.Add(Follow(choice, Term.True, () =>
        {
            TypeTests.Narrow(binder, choice.Branches[0].Test, branches[0].Test, holds: false);
            guardsRest |= BindAndFindExit(choice.Else);
        }));
        binder.FlowContext = context;
        Join(branches, guardsRest);
    }

    /// <summary>Reads a block, and tells whether an exit inside it guards its end.</summary>
    private bool BindAndFindExit(ImmutableArray<Statement> block)
    {
        var before = binder.FlowContext.Guard;
        binder.Statements.Bind(block);
        return !ReferenceEquals(before, binder.FlowContext.Guard);
    }

    private void Loop(Statement loop, ImmutableArray<Statement> body, ImmutableArray<Statement> after, Action begin)
    {
        // A later round may have rebound these to anything.
        var rebound = BoundNames.In(body);
        rebound.RemoveWhere(name => ReferenceEquals(binder.Open.Flow[name], Term.Unbound));
        foreach (var name in rebound)
        {
            binder.Open.Flow[name] = Term.Either(binder.Open.Flow[name], Term.Unknown);
        }

        var round = Follow(loop, Term.Unknown, () =>
        {
            begin();
            binder.Statements.Bind(body);
        });
        var otherwise = Follow(loop, Term.Unknown, () => binder.Statements.Bind(after));
        Join([round with { HasExited = false }, otherwise with { HasExited = false }]);
    }

    private void Match(MatchStatement match)
    {
        var subject = binder.Expressions.Bind(match.Subject);
        var test = new OperationTerm("match", [subject]);
        Join(
        [
            .. match.Cases.Select(option => Follow(match, test, () =>
            {
                Assume(test, holds: true);
                TypeTests.Match(binder, match.Subject, option.Pattern);
                if (option.Guard is { } guard)
                {
                    BindAndAssume(guard);
                }

                binder.Statements.Bind(option.Body);
            })),
            Follow(match, Term.True, () => { }),
        ]);
    }
}

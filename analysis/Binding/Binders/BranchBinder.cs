using System.Collections.Immutable;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>One way through a statement, as it stands at its end.</summary>
/// <param name="Test">What chooses it, given that no earlier one was chosen.</param>
internal sealed record BranchState(Term Test, Flow Flow, Term Guard, bool HasExited);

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
                var test = Test(assert.Test);
                binder.Aside(binder.FlowContext.Assuming(Term.Not(test)), () => binder.Expressions.BindOrNone(assert.Message));
                Assume(assert.Test, test, holds: true);
                break;
            case WhileStatement loop:
                Loop(loop, loop.Body, loop.Else, () => Assume(loop.Test, binder.Expressions.Bind(loop.Test), true));
                break;
            case ForStatement loop:
                var element = new ProtocolTerm(
                    loop.IsAsync ? Protocol.AsyncElement : Protocol.Element, binder.Expressions.Bind(loop.Source));
                Loop(loop, loop.Body, loop.Else, () => binder.Targets.Assign(loop.Target, element));
                break;
            case MatchStatement match:
                Match(match);
                break;
        }
    }

    public Term Bind(BooleanExpression boolean)
    {
        var (site, flow) = (binder.FlowContext, binder.Open.Flow);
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
        (binder.FlowContext, binder.Open.Flow) = (site, flow);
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

    /// <summary>Goes on in the knowledge that a test came out one way.</summary>
    public void Assume(Expression expression, Term test, bool holds)
    {
        Assume(test, holds);
        TypeTests.Narrow(binder, expression, test, holds);
    }

    /// <summary>Reads one way through a statement, and comes back to where the statement began.</summary>
    public BranchState Follow(Statement statement, Term test, Action read)
    {
        var (site, flow, hadExited) = (binder.FlowContext, binder.Open.Flow, binder.HasExited);
        var arm = new FlowBranch(site.Arm, statement);
        (binder.FlowContext, binder.Open.Flow, binder.HasExited) = (site with { Arm = arm }, new Flow(flow), false);
        read();
        arm.Exits = binder.HasExited;
        var way = new BranchState(test, binder.Open.Flow, binder.FlowContext.Guard, binder.HasExited);
        (binder.FlowContext, binder.Open.Flow, binder.HasExited) = (site, flow, hadExited);
        return way;
    }

    /// <summary>Goes on after a statement, along the ways that come out of it.</summary>
    /// <param name="guardsRest">The ways learnt more than their tests, which the code after them may rely on.</param>
    public void Join(List<BranchState> ways, bool guardsRest = false)
    {
        var open = ways.FindAll(way => !way.HasExited);
        if (open.Count == 0)
        {
            binder.HasExited = true;
            return;
        }

        binder.Open.Flow.Join([.. open.Select(way => (way.Test, way.Flow))]);
        if (open.Count < ways.Count || guardsRest)
        {
            var guard = open.Count == 1 ? open[0].Guard : new OperationTerm("or", [.. open.Select(way => way.Guard)]);
            binder.FlowContext = binder.FlowContext with { Guard = guard };
        }
    }

    private Term Test(Expression expression)
    {
        var test = binder.Expressions.Bind(expression);
        binder.Uses?.Add(new TestUse(expression.Span, binder.FlowContext, test));
        return test;
    }

    private void Assume(Term test, bool holds)
    {
        var isDead = binder.FlowContext.IsDead || Constant(test) == !holds;
        binder.FlowContext = binder.FlowContext with
        {
            Guard = Term.And(binder.FlowContext.Guard, holds ? test : Term.Not(test)),
            IsDead = isDead,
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
        var site = binder.FlowContext;
        var ways = new List<BranchState>();
        var guardsRest = false;
        foreach (var (expression, body) in choice.Branches)
        {
            var test = Test(expression);
            ways.Add(Follow(choice, test, () =>
            {
                Assume(expression, test, holds: true);
                guardsRest |= Learns(body);
            }));
            Assume(test, holds: false);
        }

        ways.Add(Follow(choice, Term.True, () =>
        {
            TypeTests.Narrow(binder, choice.Branches[0].Test, ways[0].Test, holds: false);
            guardsRest |= Learns(choice.Else);
        }));
        binder.FlowContext = site;
        Join(ways, guardsRest);
    }

    /// <summary>Reads a block, and tells whether an exit inside it guards its end.</summary>
    private bool Learns(ImmutableArray<Statement> block)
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
                    Assume(guard, binder.Expressions.Bind(guard), holds: true);
                }

                binder.Statements.Bind(option.Body);
            })),
            Follow(match, Term.True, () => { }),
        ]);
    }
}

using System.Runtime.CompilerServices;
using Antlr4.Runtime;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax.Tokens;

namespace Floorwalker.Analysis.Syntax.Building;

/// <summary>What the grammar's actions call, and the bounds on its recursion.</summary>
internal abstract class GrammarBase : Parser
{
    /// <summary>So many rules fit in the reserve that the runtime's test of the stack leaves.</summary>
    private const int RulesBetweenStackTests = 16;

    private readonly TokenStream _tokens;
    private RuleFrame? _frame;
    private int _depth;

    protected GrammarBase(ITokenStream input, TextWriter output, TextWriter errorOutput)
        : base(input, output, errorOutput)
    {
        _tokens = (TokenStream)input;
        Awaits = new AwaitScopes(Dates);
        Displays = new Displays(Dates, Awaits);
        BuildParseTree = false;
        ErrorHandler = new FirstErrorStrategy();
    }

    protected SyntaxDates Dates => _tokens.Dates;

    protected AwaitScopes Awaits { get; }

    protected Displays Displays { get; }

    /// <summary>The token just matched.</summary>
    protected Token Last => _tokens.Last;

    /// <summary>What this rule has matched so far.</summary>
    protected Span Here => _frame!.First.To(Last);

    /// <summary>What the invoking rule has matched so far, for a rule that completes its node.</summary>
    protected Span Whole => ((RuleFrame)_frame!.Parent).First.To(Last);

    public override void EnterRule(ParserRuleContext localctx, int state, int ruleIndex)
    {
        _depth++;
        if (_depth % RulesBetweenStackTests == 0
            && (_depth > Limits.TreeHeight || !RuntimeHelpers.TryEnsureSufficientExecutionStack()))
        {
            throw Refusal.TooHigh(_tokens.Current.Span);
        }

        State = state;
        Context = _frame = (RuleFrame)localctx;
        localctx.Start = _tokens.Current;
    }

    public override void EnterOuterAlt(ParserRuleContext localctx, int altNum)
    {
        // ANTLR would attach the frame to a parse tree here.
    }

    public override void ExitRule()
    {
        var frame = _frame!;
        frame.Stop = Last;
        frame.Height++;
        _depth--;
        State = frame.invokingState;
        Context = _frame = (RuleFrame?)frame.Parent;
        _frame?.Height = Math.Max(_frame.Height, frame.Height);
    }

    /// <summary>Counts a node that a loop has put on top of the one before, as in <c>a.b().c()</c>.</summary>
    protected Expression Grow(Expression node)
    {
        _frame!.Height++;
        _frame.CheckHeight();
        return node;
    }
}

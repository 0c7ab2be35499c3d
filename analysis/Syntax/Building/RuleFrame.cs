using Antlr4.Runtime;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax.Tokens;

namespace Floorwalker.Analysis.Syntax.Building;

/// <summary>One use of a rule. Those that it invokes are not attached, so each is freed after use.</summary>
internal abstract class RuleFrame(ParserRuleContext parent, int invokingState)
    : ParserRuleContext(parent, invokingState)
{
    /// <summary>At least the height of the rule's node, as a rule adds one level unless it counts more here.</summary>
    public int Height { get; set; }

    public Token First => (Token)Start;

    public Token Final => (Token)Stop;

    public void CheckHeight()
    {
        if (Height > Limits.TreeHeight)
        {
            throw Refusal.TooHigh(First.Span);
        }
    }
}

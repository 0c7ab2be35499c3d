using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax.Tokens;
using static Floorwalker.Analysis.Syntax.Generated.PythonGrammar;

namespace Floorwalker.Analysis.Syntax.Building;

/// <summary>Groups a run of operands and operators by precedence, without recursion.</summary>
internal sealed class OperatorChain
{
    /// <summary>The innermost operator that still waits for its last operand.</summary>
    private Pending? _top;
    private Operand _operand;

    private enum BindingPower { Or, And, Not, Comparison, Bar, Caret, Ampersand, Shift, Sum, Product, Sign, Power }

    public void AddPrefix(Token sign)
    {
        if (sign.Type == NOT && _top is { Operator: "is" })
        {
            _top.Operator = "is not";
        }
        else if (sign.Type == NOT && _top is { Precedence: > BindingPower.Not })
        {
            throw Refusal.Syntax(sign.Span, "unexpected 'not'");
        }
        else
        {
            var precedence = sign.Type == NOT ? BindingPower.Not : BindingPower.Sign;
            Push(new Pending(precedence, sign, _top) { Operator = sign.Text });
        }
    }

    public void AddOperand(Expression node, RuleFrame frame) =>
        _operand = new Operand(node, frame.First, frame.Final, frame.Height);

    public void AddInfix(Token sign, string text)
    {
        var precedence = PrecedenceOf(sign.Type);
        var isFlat = precedence is BindingPower.Or or BindingPower.And or BindingPower.Comparison;
        var groupsToTheLeft = !isFlat && precedence != BindingPower.Power;
        while (_top?.Precedence > precedence || (_top?.Precedence == precedence && groupsToTheLeft))
        {
            Reduce();
        }

        if (isFlat && _top?.Precedence == precedence)
        {
            _top.Extend(_operand);
            _top.Operator = text;
        }
        else
        {
            Push(new Pending(precedence, sign, _top) { Left = _operand, Operator = text });
        }
    }

    /// <summary>Also tells the rule that read the chain how high it is.</summary>
    public Expression Build(RuleFrame whole)
    {
        while (_top is not null)
        {
            Reduce();
        }

        whole.Height = _operand.Height;
        return _operand.Node;
    }

    private static BindingPower PrecedenceOf(int type) => type switch
    {
        OR => BindingPower.Or,
        AND => BindingPower.And,
        BAR => BindingPower.Bar,
        CARET => BindingPower.Caret,
        AMPERSAND => BindingPower.Ampersand,
        SHIFT_LEFT or SHIFT_RIGHT => BindingPower.Shift,
        PLUS or MINUS => BindingPower.Sum,
        STAR or SLASH or DOUBLE_SLASH or PERCENT or AT => BindingPower.Product,
        DOUBLE_STAR => BindingPower.Power,
        _ => BindingPower.Comparison,
    };

    private void Push(Pending pending)
    {
        if (pending.Depth > Limits.TreeHeight)
        {
            throw Refusal.TooHigh(pending.Sign.Span);
        }

        _top = pending;
    }

    private void Reduce()
    {
        _operand = _top!.Complete(_operand);
        if (_operand.Height > Limits.TreeHeight)
        {
            throw Refusal.TooHigh(_top.Sign.Span);
        }

        _top = _top.Outer;
    }

    /// <summary>The tokens include any parentheses, which the node's own span does not.</summary>
    private readonly record struct Operand(Expression Node, Token First, Token Last, int Height);

    private sealed class Pending(BindingPower precedence, Token sign, Pending? outer)
    {
        private Series<Expression> _operands;
        private Series<string> _operators;
        private int _height;

        public BindingPower Precedence => precedence;

        public Token Sign => sign;

        public Pending? Outer => outer;

        public int Depth { get; } = (outer?.Depth ?? 0) + 1;

        /// <summary>The first operand; a prefix has none.</summary>
        public Operand Left { get; init; }

        /// <summary>The latest, in a flat chain.</summary>
        public required string Operator { get; set; }

        public void Extend(Operand operand)
        {
            if (_operands.Count == 0)
            {
                _operands.Add(Left.Node);
            }

            _operands.Add(operand.Node);
            _height = Math.Max(_height, operand.Height);
            if (precedence == BindingPower.Comparison)
            {
                _operators.Add(Operator);
            }
        }

        public Operand Complete(Operand right)
        {
            var first = Left.First ?? sign;
            var span = first.To(right.Last);
            if (precedence is BindingPower.Or or BindingPower.And or BindingPower.Comparison)
            {
                Extend(right);
            }

            Expression node = precedence switch
            {
                BindingPower.Or or BindingPower.And =>
                    new BooleanExpression(span, precedence == BindingPower.And, _operands.Build()),
                BindingPower.Comparison => new ComparisonExpression(span, _operands.Build(), _operators.Build()),
                BindingPower.Not or BindingPower.Sign => new UnaryExpression(span, Operator, right.Node),
                _ => new BinaryExpression(span, Left.Node, sign.Identifier, right.Node),
            };
            return new Operand(node, first, right.Last, Math.Max(_height, Math.Max(Left.Height, right.Height)) + 1);
        }
    }
}

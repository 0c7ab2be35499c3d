namespace Floorwalker.Analysis.Syntax.Tokens;

/// <summary>Tokens that were read early. It is empty but for the rare line that starts with a soft keyword.</summary>
internal sealed class Lookahead(Tokenizer tokenizer)
{
    private readonly List<Token> _tokens = [];
    private int _taken;

    /// <summary>The type of a token that is still to come; 0 is the next.</summary>
    public int this[int ahead]
    {
        get
        {
            while (_taken + ahead >= _tokens.Count)
            {
                _tokens.Add(tokenizer.Next());
            }

            return _tokens[_taken + ahead].Type;
        }
    }

    public Token Take()
    {
        if (_tokens.Count == 0)
        {
            return tokenizer.Next();
        }

        var token = _tokens[_taken++];
        if (_taken == _tokens.Count)
        {
            _tokens.Clear();
            _taken = 0;
        }

        return token;
    }
}

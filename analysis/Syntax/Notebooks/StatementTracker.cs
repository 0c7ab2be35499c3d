namespace Floorwalker.Analysis.Syntax.Notebooks;

/// <summary>
/// Follows brackets, strings and backslashes from line to line, to tell where a statement can start. Only there is a
/// leading <c>%</c> a magic and not an operator.
/// </summary>
internal sealed class StatementTracker
{
    private int _brackets;
    private string? _openQuote;
    private bool _isJoined;

    public bool IsAtStart => _brackets == 0 && _openQuote is null && !_isJoined;

    public void Read(ReadOnlySpan<char> line)
    {
        _isJoined = false;
        while (!line.IsEmpty)
        {
            line = line[Step(line)..];
        }

        if (_openQuote is { Length: 1 } && !_isJoined)
        {
            _openQuote = null;
        }
    }

    /// <returns>How many characters were read.</returns>
    private int Step(ReadOnlySpan<char> rest)
    {
        if (rest[0] == '\\')
        {
            _isJoined = rest.Length == 1;
            return _isJoined ? 1 : 2;
        }

        return _openQuote is { } quote ? StepInString(rest, quote) : StepInCode(rest);
    }

    private int StepInString(ReadOnlySpan<char> rest, string quote)
    {
        if (!rest.StartsWith(quote))
        {
            return 1;
        }

        _openQuote = null;
        return quote.Length;
    }

    private int StepInCode(ReadOnlySpan<char> rest)
    {
        switch (rest[0])
        {
            case '#':
                return rest.Length;
            case '"' or '\'':
                var triple = new string(rest[0], 3);
                _openQuote = rest.StartsWith(triple) ? triple : triple[..1];
                return _openQuote.Length;
            case '(' or '[' or '{':
                _brackets++;
                break;
            case ')' or ']' or '}':
                _brackets = Math.Max(0, _brackets - 1);
                break;
        }

        return 1;
    }
}

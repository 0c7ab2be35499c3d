namespace Floorwalker.Analysis.Packaging;

/// <summary>
/// Reads PEP 440's specifiers, Poetry's constraints, and the slips that published metadata holds: stray commas,
/// quotes and parentheses, a missing comma, a wildcard after <c>>=</c>, and a last dot.
/// </summary>
internal sealed class ClauseParser
{
    private const int MaxClauses = 256;

    private static readonly string[] Operators = ["===", "==", "~=", "!=", "<=", ">=", "<", ">", "^", "~", "="];

    private readonly string _text;
    private readonly List<List<Clause>> _alternatives = [[]];
    private int _at;

    private ClauseParser(string text) => _text = text;

    private ReadOnlySpan<char> Rest => _text.AsSpan(_at);

    /// <summary>The clauses of the alternative that is being read.</summary>
    private List<Clause> Current => _alternatives[^1];

    /// <summary>
    /// The alternatives, each with the clauses that must all hold; null when the text is no specifier.
    /// </summary>
    public static List<List<Clause>>? Parse(string text) => new ClauseParser(text).Read();

    private List<List<Clause>>? Read()
    {
        for (var count = 0; count < MaxClauses; count++)
        {
            SkipSpacesAnd(",\"'()");
            if (Rest.IsEmpty)
            {
                var endsInBar = _alternatives.Count > 1 && Current.Count == 0;
                return endsInBar ? null : _alternatives;
            }

            if (Rest[0] == '|' && Current.Count > 0)
            {
                _at += Rest.StartsWith("||") ? 2 : 1;
                _alternatives.Add([]);
            }
            else if (!TryReadClause())
            {
                return null;
            }
        }

        return null;
    }

    private bool TryReadClause()
    {
        var start = _at;
        var spelt = Array.Find(Operators, candidate => Rest.StartsWith(candidate)) ?? "";
        _at += spelt.Length;
        SkipSpacesAnd("\"'");
        var operand = ReadOperand();
        var comparison = spelt is "" or "=" ? "==" : spelt;
        if (operand == "*")
        {
            return comparison is "==" or ">=";
        }

        // Poetry reads `1.x` as `1.*`.
        var endsInX = operand.EndsWith(".x", StringComparison.OrdinalIgnoreCase);
        if (endsInX && !operand.Contains('+') && comparison != "===")
        {
            operand = operand[..^1] + "*";
        }

        var isVersion = ReleaseVersion.TryParse(operand.TrimEnd('*', '.'), out var version);
        Current.Add(new(comparison, operand, version, start, _at));
        return comparison == "===" ? operand.Length > 0 : isVersion;
    }

    private string ReadOperand()
    {
        var start = _at;
        while (IsAtOperandCharacter())
        {
            _at++;
        }

        return _text[start.._at];
    }

    /// <summary>A <c>!</c> ends an epoch, unless it starts the next clause.</summary>
    private bool IsAtOperandCharacter() => Rest switch
    {
        [] or ['!', '=', ..] => false,
        ['!' or '*' or '+', ..] => true,
        _ => PackageName.IsNameCharacter(Rest[0]),
    };

    private void SkipSpacesAnd(string marks)
    {
        while (!Rest.IsEmpty && (char.IsWhiteSpace(Rest[0]) || marks.Contains(Rest[0])))
        {
            _at++;
        }
    }
}

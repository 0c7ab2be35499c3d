namespace Floorwalker.Analysis.Packaging;

/// <summary>
/// Reads PEP 440's specifiers, Poetry's constraints, and the slips that published metadata holds: stray commas,
/// quotes and parentheses, a missing comma, a wildcard after <c>>=</c>, and a last dot.
/// </summary>
internal static class ClauseParser
{
    private const int MaxClauses = 256;

    private static readonly string[] Operators = ["===", "==", "~=", "!=", "<=", ">=", "<", ">", "^", "~", "="];

    /// <summary>
    /// The alternatives, each with the clauses that must all hold; null when the text is no specifier.
    /// </summary>
    public static List<List<Clause>>? Parse(string text)
    {
        List<List<Clause>> alternatives = [[]];
        var at = 0;
        for (var count = 0; count < MaxClauses; count++)
        {
            while (at < text.Length && (char.IsWhiteSpace(text[at]) || text[at] is ',' or '"' or '\'' or '(' or ')'))
            {
                at++;
            }

            if (at == text.Length)
            {
                return alternatives.Count > 1 && alternatives[^1].Count == 0 ? null : alternatives;
            }

            if (text[at] == '|' && alternatives[^1].Count > 0)
            {
                at += text.AsSpan(at).StartsWith("||") ? 2 : 1;
                alternatives.Add([]);
            }
            else if (!ReadClause(text, ref at, alternatives[^1]))
            {
                return null;
            }
        }

        return null;
    }

    private static bool ReadClause(string text, ref int at, List<Clause> clauses)
    {
        var start = at;
        var spelt = Array.Find(Operators, candidate => text.AsSpan(start).StartsWith(candidate)) ?? "";
        at += spelt.Length;
        while (at < text.Length && (char.IsWhiteSpace(text[at]) || text[at] is '"' or '\''))
        {
            at++;
        }

        var operandStart = at;
        while (at < text.Length && IsOperandCharacter(text, at))
        {
            at++;
        }

        var operand = text[operandStart..at];
        var comparison = spelt is "" or "=" ? "==" : spelt;
        if (operand == "*")
        {
            return comparison is "==" or ">=";
        }

        if (operand.EndsWith(".x", StringComparison.OrdinalIgnoreCase) && !operand.Contains('+') && spelt != "===")
        {
            operand = operand[..^1] + "*";
        }

        var isVersion = ReleaseVersion.TryParse(operand.TrimEnd('*', '.'), out var version);
        clauses.Add(new(comparison, operand, version, start, at));
        return isVersion || (comparison == "===" && operand.Length > 0);
    }

    private static bool IsOperandCharacter(string text, int at) =>
        PackageName.IsNameCharacter(text[at]) || text[at] is '*' or '+'
        || (text[at] == '!' && !text.AsSpan(at).StartsWith("!="));
}

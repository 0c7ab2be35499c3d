using Floorwalker.Analysis.Syntax.Generated;

namespace Floorwalker.Analysis.Syntax.Tokens;

/// <summary>How a string opens.</summary>
/// <param name="Type">The type of its first token.</param>
/// <param name="Quote">One quote or three.</param>
internal readonly record struct Quoting(int Type, bool IsRaw, string Quote)
{
    public bool IsTriple => Quote.Length == 3;

    public bool HasFields => Type is PythonGrammar.FSTRING_START or PythonGrammar.TSTRING_START;

    /// <summary>Null when the name before the quote is no prefix, as in <c>if"a"in b</c>.</summary>
    public static Quoting? Of(string prefix, ReadOnlySpan<char> rest)
    {
        var quote = rest switch
        {
            ['"', '"', '"', ..] => "\"\"\"",
            ['\'', '\'', '\'', ..] => "'''",
            ['"', ..] => "\"",
            _ => "'",
        };
        return prefix.ToLowerInvariant() switch
        {
            "" or "u" => new(PythonGrammar.STRING, false, quote),
            "r" => new(PythonGrammar.STRING, true, quote),
            "b" or "br" or "rb" => new(PythonGrammar.BYTES, prefix.Length == 2, quote),
            "f" or "fr" or "rf" => new(PythonGrammar.FSTRING_START, prefix.Length == 2, quote),
            "t" or "tr" or "rt" => new(PythonGrammar.TSTRING_START, prefix.Length == 2, quote),
            _ => null,
        };
    }
}

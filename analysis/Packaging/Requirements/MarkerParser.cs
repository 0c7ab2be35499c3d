namespace Floorwalker.Analysis.Packaging;

/// <summary>Reads the text after a requirement's semicolon.</summary>
internal sealed class MarkerParser
{
    private const int MaxNesting = 50;

    private static readonly string[] Comparisons = ["===", "==", "~=", "!=", "<=", ">=", "<", ">"];

    private static readonly string[] Variables =
    [
        "python_version", "python_full_version", "extra", "os_name", "sys_platform", "platform_release",
        "platform_system", "platform_version", "platform_machine", "platform_python_implementation",
        "python_implementation", "implementation_name", "implementation_version", "extras", "dependency_groups",
    ];

    private readonly string _text;
    private int _at;

    private MarkerParser(string text) => _text = text;

    private ReadOnlySpan<char> Rest => _text.AsSpan(_at);

    public static Marker? Parse(string text)
    {
        var parser = new MarkerParser(text);
        var marker = parser.ReadGroup(isAnd: false, depth: 0);
        return parser.Rest.IsWhiteSpace() ? marker : null;
    }

    /// <summary>Reads terms that are joined by <c>and</c>, or such groups that are joined by <c>or</c>.</summary>
    private Marker? ReadGroup(bool isAnd, int depth)
    {
        var parts = new List<Marker>();
        do
        {
            var part = isAnd ? ReadTerm(depth) : ReadGroup(isAnd: true, depth);
            if (part is null)
            {
                return null;
            }

            parts.Add(part);
        }
        while (TakeWord(isAnd ? "and" : "or"));
        return parts is [var only] ? only : new MarkerGroup(isAnd, parts);
    }

    private Marker? ReadTerm(int depth)
    {
        if (Take("("))
        {
            var inner = depth < MaxNesting ? ReadGroup(isAnd: false, depth + 1) : null;
            return Take(")") ? inner : null;
        }

        return ReadString() is { } value ? ReadReversedComparison(value) : ReadComparison();
    }

    /// <summary>Reads <c>os_name == "nt"</c>.</summary>
    private MarkerComparison? ReadComparison()
    {
        var variable = ReadVariable();
        var comparison = ReadOperator();
        var value = ReadString();
        if (variable is null || comparison is null || value is null)
        {
            return null;
        }

        return new(variable, comparison, value, isReversed: false);
    }

    /// <summary>Reads the rest of <c>"nt" == os_name</c>.</summary>
    private MarkerComparison? ReadReversedComparison(string value)
    {
        var comparison = ReadOperator();
        var variable = ReadVariable();
        if (variable is null || comparison is null)
        {
            return null;
        }

        return new(variable, comparison, value, isReversed: true);
    }

    private string? ReadOperator()
    {
        if (Array.Find(Comparisons, Take) is { } symbol)
        {
            return symbol;
        }

        var negation = TakeWord("not") ? "not " : "";
        return TakeWord("in") ? $"{negation}in" : null;
    }

    private string? ReadString()
    {
        SkipSpace();
        var length = Rest is ['"' or '\'', .. var after] ? after.IndexOf(Rest[0]) : -1;
        if (length < 0)
        {
            return null;
        }

        var value = _text.Substring(_at + 1, length);
        _at += length + 2;
        return value;
    }

    private string? ReadVariable()
    {
        // Older metadata spells `os.name` and `sys.platform`.
        var word = NextWord();
        _at += word.Length;
        var variable = word.Replace('.', '_');
        return Array.IndexOf(Variables, variable) >= 0 ? variable : null;
    }

    private bool TakeWord(string word) => NextWord() == word && Take(word);

    private string NextWord()
    {
        SkipSpace();
        var end = _at;
        while (end < _text.Length && PackageName.IsNameCharacter(_text[end]))
        {
            end++;
        }

        return _text[_at..end];
    }

    private bool Take(string token)
    {
        SkipSpace();
        if (!Rest.StartsWith(token))
        {
            return false;
        }

        _at += token.Length;
        return true;
    }

    private void SkipSpace() => _at = _text.Length - Rest.TrimStart().Length;
}

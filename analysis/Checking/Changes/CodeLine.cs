using System.Text.RegularExpressions;

namespace Floorwalker.Analysis.Checking.Changes;

/// <summary>
/// One line of Python, without what a formatter may change: spacing, quotes, a comment, a last comma.
/// </summary>
public static partial class CodeLine
{
    /// <summary>Generated files have lines of megabytes, and many findings on each.</summary>
    private const int Longest = 1000;

    public static string Of(string line) => string.Join(' ', Tokens(line));

    /// <summary>The part of a line that counts.</summary>
    public static ReadOnlySpan<char> Trim(string line)
    {
        var text = line.AsSpan().Trim();
        if (text.Length <= Longest)
        {
            return text;
        }

        var splitsCharacter = char.IsLowSurrogate(text[Longest]);
        return text[..(splitsCharacter ? Longest - 1 : Longest)];
    }

    internal static List<string> Tokens(string line)
    {
        var text = Trim(line);
        var tokens = new List<string>();
        foreach (var match in Token().EnumerateMatches(text))
        {
            if (text[match.Index] == '#')
            {
                break;
            }

            tokens.Add(text.Slice(match.Index, match.Length).ToString().Replace('\'', '"'));
        }

        if (tokens is [.., ","])
        {
            tokens.RemoveAt(tokens.Count - 1);
        }

        return tokens;
    }

    internal static bool IsName(string token) => char.IsLetter(token[0]) || token[0] == '_';

    /// <summary>Whether one line is the other with parts added, as when a statement is wrapped or joined.</summary>
    internal static bool IsRewrapped(List<string> left, List<string> right)
    {
        var (shorter, longer) = left.Count < right.Count ? (left, right) : (right, left);
        return shorter.TrueForAll(token => token is "(" or ")" or "\\" || longer.Contains(token));
    }

    /// <summary>Whether two lines differ only in their names.</summary>
    internal static bool IsRenamed(List<string> left, List<string> right) =>
        left.Count == right.Count && left.Zip(right, AreAlike).All(areAlike => areAlike);

    private static bool AreAlike(string left, string right) => left == right || (IsName(left) && IsName(right));

    [GeneratedRegex("""
        \w+|"(?>[^"\\]|\\.)*"|'(?>[^'\\]|\\.)*'|\S
        """)]
    private static partial Regex Token();
}

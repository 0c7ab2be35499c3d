using System.Text.RegularExpressions;

namespace Floorwalker.Analysis.Types;

/// <summary>Whether a variable is named after a class.</summary>
internal static partial class VariableNames
{
    private const int ShortestAbbreviation = 2;

    /// <summary>
    /// True of <c>request</c> and <c>HttpRequest</c>, <c>base_queryset</c> and <c>QuerySet</c>, <c>conn</c> and
    /// <c>Connection</c>, <c>df</c> and <c>DataFrame</c>.
    /// </summary>
    public static bool Suggest(string variable, string className)
    {
        var word = Words(variable).LastOrDefault() ?? "";
        var classWords = Words(className);
        if (word.Length < ShortestAbbreviation || classWords.Count == 0)
        {
            return false;
        }

        return classWords[^1].StartsWith(word, StringComparison.OrdinalIgnoreCase)
            || string.Concat(classWords.TakeLast(2)).Equals(word, StringComparison.OrdinalIgnoreCase)
            || string.Concat(classWords.Select(one => one[0])).Equals(word, StringComparison.OrdinalIgnoreCase);
    }

    private static List<string> Words(string name) => [.. Word().Matches(name).Select(match => match.Value)];

    [GeneratedRegex("[A-Z]+(?![a-z])|[A-Z]?[a-z]+")]
    private static partial Regex Word();
}

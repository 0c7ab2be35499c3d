using System.Text;
using System.Text.RegularExpressions;
using Floorwalker.Analysis.Rules;

namespace Floorwalker.Review.Wording;

/// <summary>
/// Writes messages as Markdown in which nothing but their code spans has any effect: no mention, link, image, HTML
/// or marker.
/// </summary>
internal static partial class Prose
{
    /// <summary>Invisible, and enough to keep GitHub from recognising what it stands in.</summary>
    private const char Break = '\u200B';

    private const int Longest = 2000;

    public static string Code(string text) => Of(Quote.Code(text));

    /// <param name="message">Text whose code stands between single backticks.</param>
    public static string Of(string message)
    {
        var parts = OneLine(message).Split('`');
        var markdown = new StringBuilder();
        foreach (var (index, part) in parts.Index())
        {
            var followsBacktick = index % 2 == 1;
            var isCode = followsBacktick && index < parts.Length - 1 && part.Length > 0;
            if (followsBacktick && (!isCode || markdown is [.., '`']))
            {
                // A backtick that opens nothing must not join its neighbours, nor two spans their delimiters.
                markdown.Append(Break);
            }

            markdown.Append(isCode ? Span(part) : Escape(part));
        }

        return markdown.ToString();
    }

    /// <summary>Text without line ends or invisible characters, cut short if it is very long.</summary>
    public static string OneLine(string text)
    {
        var shown = text.Length > Longest ? text[..Longest] + "…" : text;
        return Unprintable().Replace(shown, " ");
    }

    /// <summary>Text as it is, in a fenced block that nothing in it can close.</summary>
    public static string Block(string language, string text)
    {
        var longestRun = Backticks().Matches(text).Select(run => run.Length).DefaultIfEmpty().Max();
        var fence = new string('`', Math.Max(3, longestRun + 1));
        var lines = text.EndsWith('\n') ? text : text + "\n";
        return $"{fence}{language}\n{lines}{fence}\n";
    }

    /// <summary>A commit's id as git shortens it.</summary>
    public static string Commit(string sha) => sha[..7];

    /// <summary>A distribution's name as a sentence has it.</summary>
    public static string Distribution(string name) => name == "python" ? "Python" : Of(name);

    /// <summary>"2 errors and 1 warning".</summary>
    public static string Severities(IEnumerable<Finding> findings)
    {
        var counts = findings.CountBy(finding => finding.Severity)
            .OrderByDescending(count => count.Key)
            .Select(count => Count(count.Value, count.Key.ToString().ToLowerInvariant()));
        return And([.. counts]);
    }

    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static string And(IReadOnlyList<string> items) =>
        items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";

    private static string Span(string code) => $"`{code.Replace("<!--", $"<!{Break}--", StringComparison.Ordinal)}`";

    private static string Escape(string words)
    {
        var withoutMarkup = Markup().Replace(words, @"\$0");
        var withoutHtml = withoutMarkup.Replace("<", "&lt;", StringComparison.Ordinal);
        return Reference().Replace(withoutHtml, "$0" + Break);
    }

    [GeneratedRegex("`+")]
    private static partial Regex Backticks();

    [GeneratedRegex(@"[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]")]
    private static partial Regex Unprintable();

    // An underscore inside a word is no emphasis.
    [GeneratedRegex(@"[\\*\[\]~$|&]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])")]
    private static partial Regex Markup();

    // Mentions, issue numbers, emoji and bare addresses are recognised after escapes have been undone.
    [GeneratedRegex(@"[@#:](?=\S)|GH(?=-\d)|www(?=\.)", RegexOptions.IgnoreCase)]
    private static partial Regex Reference();
}

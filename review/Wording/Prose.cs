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
        var line = Unprintable().Replace(message.Length > Longest ? message[..Longest] + "…" : message, " ");
        var parts = line.Split('`');
        var markdown = new StringBuilder();
        foreach (var (index, part) in parts.Index())
        {
            var isCode = index % 2 == 1 && index < parts.Length - 1 && part.Length > 0;
            if (index % 2 == 1 && (!isCode || markdown is [.., '`']))
            {
                // A backtick that opens nothing must not join its neighbours, nor two spans their delimiters.
                markdown.Append(Break);
            }

            markdown.Append(isCode ? Span(part) : Escape(part));
        }

        return markdown.ToString();
    }

    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static string And(IReadOnlyList<string> items) =>
        items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";

    private static string Span(string code) => $"`{code.Replace("<!--", $"<!{Break}--", StringComparison.Ordinal)}`";

    private static string Escape(string words) => Reference()
        .Replace(Markup().Replace(words, @"\$0").Replace("<", "&lt;", StringComparison.Ordinal), "$0" + Break);

    [GeneratedRegex(@"[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]")]
    private static partial Regex Unprintable();

    // An underscore inside a word is no emphasis.
    [GeneratedRegex(@"[\\*\[\]~$|&]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])")]
    private static partial Regex Markup();

    // Mentions, issue numbers, emoji and bare addresses are recognised after escapes have been undone.
    [GeneratedRegex(@"[@#:](?=\S)|GH(?=-\d)|www(?=\.)", RegexOptions.IgnoreCase)]
    private static partial Regex Reference();
}

using System.Text.RegularExpressions;
using Floorwalker.Analysis.Rules;
using Floorwalker.Review.Jobs;
using Markdig;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Floorwalker.Review.Webhooks;

/// <summary>Finds the first line of a comment that is a command. A quote, a list or code only shows one.</summary>
internal static partial class CommandParser
{
    private const string Prefix = "/floorwalker";

    /// <summary>Some Markdown takes quadratic time to parse, and a delivery must be answered at once.</summary>
    private const int LongestRead = 16 * 1024;

    public static (CommandVerb Verb, string Reason)? Find(string comment)
    {
        if (!comment.Contains(Prefix, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        foreach (var line in PlainLines(comment[..Math.Min(comment.Length, LongestRead)]))
        {
            var words = line.Split((char[]?)null, 3, StringSplitOptions.RemoveEmptyEntries);
            if (words is [var first, ..] && first.Equals(Prefix, StringComparison.OrdinalIgnoreCase))
            {
                return (VerbOf(words.ElementAtOrDefault(1)), Quote.Plain(words.ElementAtOrDefault(2) ?? ""));
            }
        }

        return null;
    }

    private static CommandVerb VerbOf(string? word) => word?.TrimEnd('.', ',', ':', '!').ToLowerInvariant() switch
    {
        "recheck" => CommandVerb.Recheck,
        "ignore" => CommandVerb.Ignore,
        "raise" => CommandVerb.Raise,
        _ => CommandVerb.Help,
    };

    private static IEnumerable<string> PlainLines(string comment)
    {
        MarkdownDocument document;
        try
        {
            document = Markdown.Parse(comment, new MarkdownPipelineBuilder().UsePreciseSourceLocation().Build());
        }
        catch (ArgumentException)
        {
            // Nested past Markdig's limit.
            return [];
        }

        var tags = QuotingTagsIn(document, comment);
        return document.OfType<ParagraphBlock>()
            .SelectMany(paragraph => paragraph.Inline ?? [])
            .Where(inline => inline is LiteralInline { PreviousSibling: null or LineBreakInline })
            .Select(inline => inline.Span.Start)
            .Where(start => comment.AsSpan(start).StartsWith('/'))
            .Where(start => tags.Where(tag => tag.At < start).Sum(tag => tag.Depth) <= 0)
            .Select(start => comment[start..].Split(['\r', '\n'], 2)[0]);
    }

    /// <summary>Quotes and code may be written in HTML too, with tags outside the paragraph they enclose.</summary>
    /// <returns>Each tag's place, with 1 for one that opens and -1 for one that closes.</returns>
    private static List<(int At, int Depth)> QuotingTagsIn(MarkdownDocument document, string comment)
    {
        var tags = new List<(int At, int Depth)>();
        foreach (var node in document.Descendants().Where(node => node is HtmlBlock or HtmlInline))
        {
            var end = Math.Min(node.Span.End + 1, comment.Length);
            foreach (Match tag in QuotingTag().Matches(comment[node.Span.Start..end]))
            {
                var closes = tag.Value[1] == '/';
                tags.Add((node.Span.Start, closes ? -1 : 1));
            }
        }

        return tags;
    }

    [GeneratedRegex(@"</?(blockquote|pre|code)\b", RegexOptions.IgnoreCase)]
    private static partial Regex QuotingTag();
}

using System.Text.RegularExpressions;
using Floorwalker.Cli.Terminal;

namespace Floorwalker.Cli.Output;

/// <summary>Shows a page of the manual. Markdown reads well as it is, so this only colours and wraps it.</summary>
internal static partial class MarkdownPage
{
    public static void Write(Page page, string markdown)
    {
        var isCode = false;
        var paragraph = "";
        foreach (var line in markdown.TrimEnd().Split('\n'))
        {
            var isFence = line.StartsWith("```", StringComparison.Ordinal);
            var isProse = !isCode && !isFence && line is not ("" or ['#' or '|', ..]);
            if (!isProse || line is ['-' or '*', ' ', ..] || page.Width is null)
            {
                Flush();
            }

            if (isFence)
            {
                isCode = !isCode;
            }
            else if (isProse)
            {
                paragraph = paragraph.Length == 0 ? line : $"{paragraph} {line.Trim()}";
            }
            else
            {
                page.Line(isCode && line.Length > 0 ? new Piece($"    {line}", Ink.Code)
                    : line.StartsWith('#') ? new Piece(line.TrimStart('#', ' '), Ink.Strong)
                    : line);
            }
        }

        Flush();

        void Flush()
        {
            if (paragraph.Length > 0)
            {
                page.Wrap(paragraph is ['-' or '*', ' ', ..] ? 2 : 0, Page.Prose(Link().Replace(paragraph, "$1")));
                paragraph = "";
            }
        }
    }

    /// <summary>One to another page of the manual, which a terminal cannot follow.</summary>
    [GeneratedRegex(@"\[([^\]]+)\]\([^):]*\.md(?:#[^)]*)?\)")]
    private static partial Regex Link();
}

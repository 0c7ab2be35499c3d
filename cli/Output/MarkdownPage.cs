using Floorwalker.Cli.Terminal;
using Markdig;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Floorwalker.Cli.Output;

/// <summary>Shows a page of the manual. Markdown reads well as it is, so this only colours and wraps it.</summary>
internal sealed class MarkdownPage(TerminalWriter writer, string markdown)
{
    private const string CodeIndent = "    ";

    public static void Write(TerminalWriter writer, string markdown)
    {
        var pipeline = new MarkdownPipelineBuilder().UsePipeTables().UsePreciseSourceLocation().Build();
        var page = new MarkdownPage(writer, markdown);
        foreach (var (index, block) in Markdown.Parse(markdown, pipeline).Index())
        {
            if (index > 0)
            {
                writer.Line();
            }

            page.Write(block, marker: "");
        }
    }

    /// <param name="marker">What stands before the block: a list item's bullet, or spaces under one.</param>
    private void Write(Block block, string marker)
    {
        switch (block)
        {
            case HeadingBlock { Inline: { } title }:
                writer.Line(new StyledText(Prose(title), TextStyle.Strong));
                break;
            case CodeBlock code:
                WriteCode(code);
                break;
            case ParagraphBlock { Inline: { } text }:
                WriteParagraph(Prose(text), marker);
                break;
            case ListBlock list:
                WriteList(list, marker.Length);
                break;
            default:
                WriteAsItIs(block);
                break;
        }
    }

    private void WriteCode(CodeBlock code)
    {
        foreach (var line in code.Lines.ToString().Split('\n'))
        {
            var indented = line.Length == 0 ? "" : CodeIndent + line;
            writer.Line(new StyledText(indented, TextStyle.Code));
        }
    }

    private void WriteParagraph(string text, string marker)
    {
        // Where lines may have any length, the page's own line breaks read better than one long line.
        string[] lines = writer.Width is null ? text.Split('\n') : [text.Replace('\n', ' ')];
        foreach (var line in lines)
        {
            writer.Wrap(marker.Length, [marker, .. TerminalWriter.Prose(line)]);
            marker = new string(' ', marker.Length);
        }
    }

    private void WriteList(ListBlock list, int indent)
    {
        foreach (var item in list.Cast<ListItemBlock>())
        {
            var bullet = list.IsOrdered ? $"{item.Order}. " : "- ";
            var marker = new string(' ', indent) + bullet;
            foreach (var block in item)
            {
                Write(block, marker);
                marker = new string(' ', marker.Length);
            }
        }
    }

    private void WriteAsItIs(Block block)
    {
        // A table's span leaves out its outer bars, so whole lines are taken.
        var lineCount = Source(block).Count('\n') + 1;
        foreach (var line in markdown.Split('\n').Skip(block.Line).Take(lineCount))
        {
            writer.Line(line);
        }
    }

    private string Prose(ContainerInline inlines) => string.Concat(inlines.Select(Prose));

    private string Prose(Inline inline) => inline switch
    {
        LineBreakInline => "\n",
        LinkInline link when IsWithinManual(link) => Prose((ContainerInline)link),
        _ => Source(inline),
    };

    /// <summary>A terminal cannot follow such a link, so only its text is shown.</summary>
    private static bool IsWithinManual(LinkInline link) => link.Url?.Contains(':', StringComparison.Ordinal) != true;

    private string Source(MarkdownObject part) => markdown.Substring(part.Span.Start, part.Span.Length);
}

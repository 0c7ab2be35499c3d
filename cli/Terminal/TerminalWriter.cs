using System.Text;

namespace Floorwalker.Cli.Terminal;

/// <summary>Lines for people to read: coloured and wrapped on a terminal, plain and whole anywhere else.</summary>
/// <param name="width">Null where lines may have any length.</param>
internal sealed class TerminalWriter(TextWriter output, int? width, bool isColoured) : IDisposable
{
    private const int Narrowest = 20;

    private readonly ColourWriter? _colours = isColoured ? new ColourWriter(output) : null;

    public int? Width => width;

    public static bool IsDumb => Environment.GetEnvironmentVariable("TERM") == "dumb";

    /// <summary>
    /// At its first use of a terminal, .NET switches the arrow keys to application mode and never switches them back.
    /// It finds that escape through <c>TERM</c>, so the variable is hidden for that moment.
    /// </summary>
    public static void KeepCursorKeyMode()
    {
        if (!Console.IsOutputRedirected && Environment.GetEnvironmentVariable("TERM") is { } terminal)
        {
            Environment.SetEnvironmentVariable("TERM", null);
            _ = Console.WindowWidth;
            Environment.SetEnvironmentVariable("TERM", terminal);
        }
    }

    public static TerminalWriter OnStandardOutput()
    {
        var isTerminal = !Console.IsOutputRedirected && !IsDumb;
        var isColoured = isTerminal && Environment.GetEnvironmentVariable("NO_COLOR") is null or "";
        var columns = isTerminal ? TerminalWidth() : null;
        return new TerminalWriter(Open(Console.OpenStandardOutput()), columns, isColoured);
    }

    /// <summary>Buffered, unlike <see cref="Console.Out"/>, and UTF-8 whatever the locale.</summary>
    public static StreamWriter Open(Stream stream) => new(stream, new UTF8Encoding(false), bufferSize: 1 << 14);

    public static int? TerminalWidth()
    {
        var columns = Console.WindowWidth;
        return columns > 0 ? Math.Max(columns, Narrowest) : null;
    }

    /// <summary>Styles a sentence in which code stands between backticks.</summary>
    public static IEnumerable<StyledText> Prose(string text, TextStyle style = TextStyle.Plain)
    {
        var isCode = false;
        foreach (var part in text.Split('`'))
        {
            yield return isCode ? new StyledText($"`{part}`", TextStyle.Code) : new StyledText(part, style);
            isCode = !isCode;
        }
    }

    public void Line(params IEnumerable<StyledText> pieces)
    {
        foreach (var piece in pieces.Where(piece => piece.Text.Length > 0))
        {
            var harmless = piece with { Text = TerminalText.Sanitize(piece.Text) };
            if (_colours is null || piece.Style == TextStyle.Plain)
            {
                output.Write(harmless.Text);
            }
            else
            {
                _colours.Write(harmless);
            }
        }

        output.WriteLine();
    }

    /// <summary>
    /// Breaks a line at its spaces to fit, and indents what runs over. A path or a name is never broken.
    /// </summary>
    public void Wrap(int indent, params IEnumerable<StyledText> pieces)
    {
        if (width is null)
        {
            Line(pieces);
            return;
        }

        foreach (var line in WordWrap.Lines(pieces, width.Value, indent))
        {
            Line(line);
        }
    }

    public void Dispose() => output.Dispose();
}

using Spectre.Console;

namespace Floorwalker.Cli.Terminal;

/// <summary>
/// Writes in the terminal's own sixteen colours. It stands apart so that plain output never loads Spectre.
/// </summary>
internal sealed class Colours(TextWriter output)
{
    // On Windows, detection is also what switches the console's escapes on. Elsewhere it knows too few terminals.
    private readonly AnsiWriter _writer = new(output, AnsiCapabilities.Create(Console.Out, new AnsiWriterSettings
    {
        Ansi = OperatingSystem.IsWindows() ? AnsiSupport.Detect : AnsiSupport.Yes,
        ColorSystem = ColorSystemSupport.Standard,
    }));

    public void Write(Piece piece) => _writer.Write(piece.Text, piece.Ink switch
    {
        Ink.Strong => new Style(decoration: Decoration.Bold),
        Ink.Frame => new Style(Color.Blue),
        Ink.Code => new Style(Color.Teal),
        Ink.Error => new Style(Color.Red, decoration: Decoration.Bold),
        Ink.Warning => new Style(Color.Olive, decoration: Decoration.Bold),
        Ink.Notice => new Style(Color.Teal, decoration: Decoration.Bold),
        Ink.Good => new Style(Color.Green, decoration: Decoration.Bold),
        _ => Style.Plain,
    });
}

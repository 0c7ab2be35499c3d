using Spectre.Console;

namespace Floorwalker.Cli.Terminal;

/// <summary>
/// Writes in the terminal's own sixteen colours. It stands apart so that plain output never loads Spectre.
/// </summary>
internal sealed class ColourWriter(TextWriter output)
{
    // On Windows, detection is also what switches the console's escapes on. Elsewhere it knows too few terminals.
    private readonly AnsiWriter _writer = new(output, AnsiCapabilities.Create(Console.Out, new AnsiWriterSettings
    {
        Ansi = OperatingSystem.IsWindows() ? AnsiSupport.Detect : AnsiSupport.Yes,
        ColorSystem = ColorSystemSupport.Standard,
    }));

    public void Write(StyledText piece) => _writer.Write(piece.Text, piece.Style switch
    {
        TextStyle.Strong => new Style(decoration: Decoration.Bold),
        TextStyle.Frame => new Style(Color.Blue),
        TextStyle.Code => new Style(Color.Teal),
        TextStyle.Error => new Style(Color.Red, decoration: Decoration.Bold),
        TextStyle.Warning => new Style(Color.Olive, decoration: Decoration.Bold),
        TextStyle.Notice => new Style(Color.Teal, decoration: Decoration.Bold),
        TextStyle.Good => new Style(Color.Green, decoration: Decoration.Bold),
        _ => Style.Plain,
    });
}

namespace Floorwalker.Cli.Terminal;

/// <summary>
/// Says on standard error what a run is doing. A terminal gets one line that is redrawn and then wiped; a log gets a
/// line now and then. A quick run with no download says nothing.
/// </summary>
internal sealed class ProgressLine : IDisposable
{
    private const string Spinner = @"-\|/";

    private readonly bool isTerminal = !Console.IsErrorRedirected && !Page.IsDumb;
    private readonly Lock turn = new();
    private readonly Timer timer;
    private volatile int filesDone;
    private volatile string? download;
    private int ticks;
    private int drawn;
    private bool isOver;

    public ProgressLine() => timer = isTerminal
        ? new Timer(_ => Draw(), null, TimeSpan.FromSeconds(1), TimeSpan.FromMilliseconds(120))
        : new Timer(_ => Draw(), null, TimeSpan.FromSeconds(15), TimeSpan.FromSeconds(15));

    /// <summary>How many files there are to check, where that is known.</summary>
    public int? Files { get; set; }

    public void Checked(int files)
    {
        filesDone = files;
        download = null;
    }

    public void Downloading(string what)
    {
        download = what;
        if (isTerminal)
        {
            Draw();
        }
    }

    public void Dispose()
    {
        lock (turn)
        {
            isOver = true;
            timer.Dispose();
            if (drawn > 0)
            {
                Console.Error.Write($"\r{new string(' ', drawn)}\r");
            }
        }
    }

    private void Draw()
    {
        lock (turn)
        {
            if (isOver)
            {
                return;
            }

            if (!isTerminal)
            {
                Console.Error.WriteLine(Status());
                return;
            }

            var line = Cells.Start($"{Spinner[ticks++ % Spinner.Length]} {Status()}", (Page.TerminalWidth() ?? 80) - 1);
            var width = Cells.Width(line);
            Console.Error.Write($"\r{line}{new string(' ', Math.Max(0, drawn - width))}");
            drawn = width;
        }
    }

    private string Status()
    {
        var files = Files is { } total ? $"Checked {filesDone} of {total} files"
            : filesDone > 0 ? $"Checked {filesDone} files"
            : "Reading releases";
        return download is { } what ? $"{files}; downloading {Cells.Harmless(what)}" : files;
    }
}

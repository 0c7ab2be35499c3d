namespace Floorwalker.Cli.Terminal;

/// <summary>
/// Says on standard error what a run is doing. A terminal gets one line that is redrawn and then wiped; a log gets a
/// line now and then. A quick run with no download says nothing.
/// </summary>
internal sealed class ProgressLine : IDisposable
{
    private const string Spinner = @"-\|/";

    private readonly bool _isTerminal = !Console.IsErrorRedirected && !Page.IsDumb;
    private readonly Lock _turn = new();
    private readonly Timer _timer;
    private volatile int _filesDone;
    private volatile string? _download;
    private int _ticks;
    private int _drawn;
    private bool _isOver;

    public ProgressLine() => _timer = _isTerminal
        ? new Timer(_ => Draw(), null, TimeSpan.FromSeconds(1), TimeSpan.FromMilliseconds(120))
        : new Timer(_ => Draw(), null, TimeSpan.FromSeconds(15), TimeSpan.FromSeconds(15));

    /// <summary>How many files there are to check, where that is known.</summary>
    public int? Files { get; set; }

    public void Checked(int files)
    {
        _filesDone = files;
        _download = null;
    }

    public void Downloading(string what)
    {
        _download = what;
        if (_isTerminal)
        {
            Draw();
        }
    }

    public void Dispose()
    {
        lock (_turn)
        {
            _isOver = true;
            _timer.Dispose();
            if (_drawn > 0)
            {
                Console.Error.Write($"\r{new string(' ', _drawn)}\r");
            }
        }
    }

    private void Draw()
    {
        lock (_turn)
        {
            if (_isOver)
            {
                return;
            }

            if (!_isTerminal)
            {
                Console.Error.WriteLine(Status());
                return;
            }

            var room = (Page.TerminalWidth() ?? 80) - 1;
            var line = Cells.Start($"{Spinner[_ticks++ % Spinner.Length]} {Status()}", room);
            var width = Cells.Width(line);
            Console.Error.Write($"\r{line}{new string(' ', Math.Max(0, _drawn - width))}");
            _drawn = width;
        }
    }

    private string Status()
    {
        var files = Files is { } total ? $"Checked {_filesDone} of {total} files"
            : _filesDone > 0 ? $"Checked {_filesDone} files"
            : "Reading releases";
        return _download is { } what ? $"{files}; downloading {Cells.Harmless(what)}" : files;
    }
}

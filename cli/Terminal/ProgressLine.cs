namespace Floorwalker.Cli.Terminal;

/// <summary>
/// Says on standard error what a run is doing. A terminal gets one line that is redrawn and then wiped; a log gets a
/// line now and then. A quick run with no download says nothing.
/// </summary>
internal sealed class ProgressLine : IDisposable
{
    private const string Spinner = @"-\|/";
    private const int UsualWidth = 80;

    private static readonly TimeSpan TerminalDelay = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan TerminalInterval = TimeSpan.FromMilliseconds(120);
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(15);

    private readonly bool _isTerminal = !Console.IsErrorRedirected && !TerminalWriter.IsDumb;
    private readonly Lock _turn = new();
    private readonly Timer _timer;
    private volatile int _filesDone;
    private volatile string? _download;
    private int _ticks;
    private int _drawn;
    private bool _isOver;

    public ProgressLine()
    {
        var delay = _isTerminal ? TerminalDelay : LogInterval;
        var interval = _isTerminal ? TerminalInterval : LogInterval;
        _timer = new Timer(_ => Draw(), null, delay, interval);
    }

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

            var room = (TerminalWriter.TerminalWidth() ?? UsualWidth) - 1;
            var spinner = Spinner[_ticks % Spinner.Length];
            _ticks++;
            var line = DisplayWidth.Start($"{spinner} {Status()}", room);
            var width = DisplayWidth.Of(line);
            Console.Error.Write($"\r{line}{new string(' ', Math.Max(0, _drawn - width))}");
            _drawn = width;
        }
    }

    private string Status()
    {
        if (_download is { } what)
        {
            return $"{FilesStatus()}; downloading {TerminalText.Sanitize(what)}";
        }

        return FilesStatus();
    }

    private string FilesStatus()
    {
        if (Files is { } total)
        {
            return $"Checked {_filesDone} of {total} files";
        }

        return _filesDone > 0 ? $"Checked {_filesDone} files" : "Reading releases";
    }
}

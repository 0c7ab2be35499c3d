using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Cli.Git;

/// <summary>A running git command.</summary>
internal sealed class GitProcess : IDisposable
{
    private readonly Process _process;
    private readonly Task<string> _complaint;

    public GitProcess(string repository, params string[] arguments)
    {
        var start = new ProcessStartInfo("git", arguments)
        {
            WorkingDirectory = repository,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,

            // A check only reads, so it must not hold the index's lock against an editor or a commit.
            Environment = { ["GIT_OPTIONAL_LOCKS"] = "0" },
        };
        try
        {
            _process = Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new CannotRunException("--base needs git, which was not found on PATH", error);
        }

        _complaint = Task.Factory.StartNew(
            _process.StandardError.ReadToEnd,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
    }

    public Stream Input => _process.StandardInput.BaseStream;

    public Stream Output => _process.StandardOutput.BaseStream;

    /// <summary>The first line of what git said was wrong. Waits for it to end.</summary>
    public string Complaint => _complaint.Result.Split('\n')[0].Replace("fatal: ", "", StringComparison.Ordinal).Trim();

    /// <summary>All that it prints; null when it fails.</summary>
    public string? TryFinish()
    {
        var output = _process.StandardOutput.ReadToEnd();
        _process.WaitForExit();
        return _process.ExitCode == 0 ? output : null;
    }

    public string Finish() => TryFinish() ?? throw Failure();

    public CannotRunException Failure() => new($"git failed: {Complaint}");

    public void Dispose()
    {
        _process.StandardInput.Dispose();
        _process.Dispose();
    }
}

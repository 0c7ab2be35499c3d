using System.Diagnostics;
using System.Text;

namespace Floorwalker.Testing;

/// <summary>What a process printed, and how it ended.</summary>
public sealed record Outcome(int Status, string Output, string Error)
{
    /// <summary>Long enough for a build on a busy machine: only a process that hangs meets it.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(20);

    public static Outcome Of(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        start.StandardOutputEncoding = Encoding.UTF8;
        start.StandardErrorEncoding = Encoding.UTF8;
        using var process = Process.Start(start)!;
        var output = Drain(process.StandardOutput);
        var error = Drain(process.StandardError);
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            throw new TimeoutException($"{start.FileName} did not end.");
        }

        return new Outcome(process.ExitCode, output.Result, error.Result);
    }

    public Outcome EnsureSuccess() =>
        Status == 0 ? this : throw new InvalidOperationException($"Status {Status}:\n{Output}\n{Error}");

    // On its own thread, since tests that wait for processes can use up the pool's.
    private static Task<string> Drain(StreamReader reader) => Task.Factory.StartNew(
        reader.ReadToEnd, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}

using System.Diagnostics;
using Floorwalker.Testing;

namespace Floorwalker.Benchmarks;

/// <summary>A project on disk, and the two ways in which Floorwalker is timed on it.</summary>
internal sealed record Workload(string Folder, string Releases)
{
    public Cost Whole(string executable, string cache) => Cost.Of(Folder, Check(executable, cache));

    public Cost WholeFromCold(string executable, int rounds) => Cost.Median(rounds, () =>
    {
        using var cache = new ScratchFolder();
        return Whole(executable, cache.Root);
    });

    /// <summary>What <c>Change</c> changed, after one run that fills the cache.</summary>
    public Cost ChangeFromWarm(string executable, int rounds)
    {
        using var cache = new ScratchFolder();
        string[] command = [.. Check(executable, cache.Root), "--base", "HEAD"];
        Cost.Of(Folder, command);
        return Cost.Median(rounds, () => Cost.Of(Folder, command));
    }

    /// <summary>Commits the folder, and then adds a statement to some files.</summary>
    public void Change(IEnumerable<string> paths) =>
        Change(paths.Select(path => (path, "\nCHANGED = True\n")));

    /// <summary>Commits the folder, and then adds text to some files.</summary>
    public void Change(IEnumerable<(string Path, string Text)> additions)
    {
        Git("init");
        Git("add", "--all");
        string[] author = ["-c", "user.name=benchmark", "-c", "user.email=benchmark@example.org"];
        Git([.. author, "-c", "gc.auto=0", "commit", "-m", "base"]);

        // Git reads a file again for as long as it is no older than the index, and so does Floorwalker.
        Thread.Sleep(TimeSpan.FromSeconds(2));
        Git("update-index", "--really-refresh");
        foreach (var (path, text) in additions)
        {
            File.AppendAllText(Path.Join(Folder, path), text);
        }
    }

    /// <summary>The report on what <c>Change</c> changed.</summary>
    public string ReportOnChange(string executable)
    {
        using var cache = new ScratchFolder();
        string[] arguments = [.. Check(executable, cache.Root)[1..], "--base", "HEAD"];
        return Outcome.Of(new ProcessStartInfo(executable, arguments) { WorkingDirectory = Folder }).Output;
    }

    private string[] Check(string executable, string cache) =>
        [executable, "check", "--no-index", "--find-links", Releases, "--cache-dir", cache, "--format", "json"];

    private void Git(params string[] arguments) =>
        Outcome.Of(new ProcessStartInfo("git", arguments) { WorkingDirectory = Folder }).EnsureSuccess();
}

using Floorwalker.Testing;

namespace Floorwalker.Benchmarks;

/// <summary>Floorwalker and pyright on copies of the same real projects.</summary>
/// <param name="executables">The targets hold for the first; the others are only reported.</param>
internal sealed class Race(Results results, string[] executables, int rounds, int peerRounds) : IDisposable
{
    private const int MostMegabytes = 500;

    private readonly ScratchFolder _copies = new();

    public void Large(string project, string releases, string[] changed)
    {
        var work = new Workload(Copy(project), releases);
        var whole = Compare(
            $"all of {Path.GetFileName(project)}, empty cache",
            times: 10,
            executable => work.WholeFromCold(executable, rounds),
            () => Pyright.Check(work));
        results.Judge(
            "  its peak memory", $"{whole.Megabytes:0} MB", $"under {MostMegabytes}", whole.Megabytes < MostMegabytes);

        changed = changed.Length > 0 ? changed : LargerFiles(work.Folder);
        work.Change(changed);
        Results.Note("changed", string.Join(' ', changed));
        Compare(
            $"{changed.Length} changed files, warm cache",
            times: 20,
            executable => work.ChangeFromWarm(executable, rounds),
            () => Pyright.Check(work, changed));
    }

    public void Small(string projects, string releases)
    {
        var works = Directory.GetDirectories(projects).Order()
            .Select(project => new Workload(Copy(project), releases))
            .ToList();
        Compare(
            $"{works.Count} small projects, empty cache",
            times: 4,
            executable => Cost.Median(rounds, () =>
            {
                using var cache = new ScratchFolder();
                return works.Aggregate(default(Cost), (sum, work) => sum.Then(work.Whole(executable, cache.Root)));
            }),
            () => works.Aggregate(default(Cost), (sum, work) => sum.Then(Pyright.Check(work))));
    }

    public void Dispose() => _copies.Dispose();

    /// <summary>
    /// Of the files outside tests and migrations, those at the 90th, 92nd and on to the 98th percentile by size.
    /// </summary>
    private static string[] LargerFiles(string folder)
    {
        var bySize = new DirectoryInfo(folder).EnumerateFiles("*.py", SearchOption.AllDirectories)
            .OrderBy(file => file.Length).ThenBy(file => file.FullName, StringComparer.Ordinal)
            .Select(file => Path.GetRelativePath(folder, file.FullName))
            .Where(path => !path.Contains("test", StringComparison.Ordinal))
            .Where(path => !path.Contains("migrations", StringComparison.Ordinal))
            .ToList();
        return [.. Enumerable.Range(0, 5).Select(step => bySize[bySize.Count * (90 + (2 * step)) / 100]).Distinct()];
    }

    private Cost Compare(string work, int times, Func<string, Cost> own, Func<Cost> peer)
    {
        var (theirs, ours) = (Cost.Median(peerRounds, peer), own(executables[0]));
        var isFastEnough = theirs.Seconds >= times * ours.Seconds;
        results.Judge(work, $"{Against(ours)} as pyright's {theirs}", $"{times} times", isFastEnough);
        foreach (var other in executables.Skip(1))
        {
            Results.Note($"  {other}", Against(own(other)));
        }

        return ours;

        string Against(Cost cost) => $"{cost}, {theirs.Seconds / cost.Seconds:0.0} times as fast";
    }

    private string Copy(string project)
    {
        var name = Path.GetFileName(Path.TrimEndingDirectorySeparator(project));
        foreach (var file in Directory.EnumerateFiles(project, "*", SearchOption.AllDirectories))
        {
            var relative = Path.GetRelativePath(project, file);
            if (!relative.StartsWith(".git/", StringComparison.Ordinal) && File.Exists(file))
            {
                _copies.Write(Path.Join(name, relative), File.ReadAllBytes(file));
            }
        }

        return _copies.PathOf(name);
    }
}

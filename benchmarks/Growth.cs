using Floorwalker.Testing;
using Floorwalker.Testing.GitHub;
using Floorwalker.Testing.Indexes;

namespace Floorwalker.Benchmarks;

/// <summary>How the cost grows with ten times the input.</summary>
internal sealed class Growth(Results results, int rounds)
{
    private const int Releases = 1_000;

    public void Measure()
    {
        Tenfold("300 to 3,000 files", most: 12, scale => Timed(300 * scale, classes: 10, Whole));
        Tenfold("a file of 10,000 to 100,000 lines", most: 12, scale => Timed(1, classes: 500 * scale, Whole));
        Tenfold(
            "five changed files among 1,000 to 10,000",
            most: 1.5,
            scale => Timed(1_000 * scale, classes: 10, FiveChanged));
        Tenfold(
            "the same, with types from another file's calls",
            most: 1.5,
            scale => Timed(1_000 * scale, classes: 10, FiveCalledFromElsewhere));
        Probes();

        Cost Whole(Workload work) => work.WholeFromCold(ReleaseBuild.Executable, rounds);

        Cost FiveChanged(Workload work)
        {
            work.Change(Enumerable.Range(1, 5).Select(MadeUpCode.PathOf));
            return work.ChangeFromWarm(ReleaseBuild.Executable, rounds);
        }
    }

    private Cost FiveCalledFromElsewhere(Workload work)
    {
        var modules = Enumerable.Range(1, 5).ToList();
        var calls = string.Concat(modules.Select(MadeUpCode.Caller));
        File.AppendAllText(Path.Join(work.Folder, MadeUpCode.PathOf(99)), calls);
        work.Change(modules.Select(module => (MadeUpCode.PathOf(module), MadeUpCode.Callee(module))));
        AddCountToNewestGear(work.Releases);
        if (!work.ReportOnChange(ReleaseBuild.Executable).Contains("Gear.count", StringComparison.Ordinal))
        {
            throw new InvalidOperationException("The calls in the other file were not followed.");
        }

        return work.ChangeFromWarm(ReleaseBuild.Executable, rounds);
    }

    private static void AddCountToNewestGear(string releases)
    {
        var path = Path.Join(releases, "gadgets-2.0/gadgets/__init__.py");
        var source = File.ReadAllText(path);
        File.WriteAllText(path, source.Replace("class Gear:", "class Gear:\n    def count(self): ...\n"));
    }

    private static Cost Timed(int files, int classes, Func<Workload, Cost> run)
    {
        using var scratch = new ScratchFolder().Write("project/pyproject.toml", Gadgets.Manifest);
        for (var number = 0; number < files; number++)
        {
            scratch.Write($"project/{MadeUpCode.PathOf(number)}", MadeUpCode.Module(number, classes));
        }

        return run(new Workload(scratch.PathOf("project"), Gadgets.WriteReleases(scratch)));
    }

    private void Tenfold(string work, double most, Func<int, Cost> at)
    {
        var (one, ten) = (at(1), at(10));
        var (time, memory) = (ten.Seconds / one.Seconds, ten.Megabytes / one.Megabytes);
        results.Judge(
            work,
            $"{one} to {ten}: time {time:0.00} times, memory {memory:0.00} times",
            $"at most {most} times",
            Math.Max(time, memory) <= most);
    }

    private void Probes()
    {
        using var index = new IndexStandIn().Add(Enumerable.Range(0, Releases).Select(number =>
            new Package("gadgets", $"1.{number}").With("gadgets/__init__.py", number >= 617 ? "new = 1" : "")));
        using var scratch = new ScratchFolder()
            .Write("pyproject.toml", Gadgets.Manifest)
            .Write("app.py", "from gadgets import new");
        using var cache = new ScratchFolder();

        var outcome = Outcome.Of(
            ReleaseBuild.StartInfo("check", scratch.Root, "--index-url", index.Url, "--cache-dir", cache.Root));

        // Besides the bisection there are the floor, the newest release, and a look for a backport.
        var (read, most) = (index.Fetched.Distinct().Count(), (int)Math.Ceiling(Math.Log2(Releases)) + 5);
        var isRight = outcome.Output.Contains("1.617", StringComparison.Ordinal);
        results.Judge(
            $"{Releases:N0} releases",
            $"{read} were read",
            $"the right one, from at most {most}",
            isRight && read <= most);
    }
}

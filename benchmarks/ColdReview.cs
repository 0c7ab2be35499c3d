using System.IO.Compression;
using Floorwalker.Testing;
using Floorwalker.Testing.Indexes;

namespace Floorwalker.Benchmarks;

/// <summary>What the first check of a small file costs when pandas and numpy have to come from an index.</summary>
/// <param name="releases">
/// A folder of <c>NAME-VERSION</c> folders with several releases of each, as they are installed. Their tests and
/// compiled code lie between the modules, which decides what has to be fetched.
/// </param>
/// <param name="earlier">An earlier build, which this one may exceed at most twofold; null to only report.</param>
internal sealed class ColdReview(Results results, string releases, string? earlier, int rounds)
{
    private const double MostTimes = 2;

    private const string Manifest = """
        [project]
        name = "sales"
        version = "1"
        requires-python = ">=3.9"
        dependencies = ["pandas>=1.5", "numpy>=1.22"]
        """;

    private const string Source = """
        import numpy as np
        import pandas as pd


        def load(path):
            frame = pd.read_csv(path, parse_dates=["day"])
            return frame.dropna(subset=["amount"]).sort_values("day")


        def totals(frame, by):
            grouped = frame.groupby(by)["amount"].sum()
            return grouped.reset_index().rename(columns={"amount": "total"})


        def scaled(values):
            values = np.asarray(values, dtype=float)
            return np.clip(values / values.max(), 0, 1).round(2)


        def report(path):
            table = totals(load(path), "shop")
            table["share"] = scaled(table["total"])
            return table.to_string(index=False)
        """;

    public void Measure()
    {
        using var index = new IndexStandIn().Add(Wheels("pandas")).Add(Wheels("numpy"));
        using var project = new ScratchFolder().Write("pyproject.toml", Manifest).Write("sales.py", Source);
        const string Work = "a small file that uses pandas and numpy, empty cache";
        var now = Run(ReleaseBuild.Executable, index, project.Root);
        if (earlier is null)
        {
            Results.Note(Work, now.ToString());
            return;
        }

        var before = Run(earlier, index, project.Root);
        var holds = now.Cost.Seconds <= MostTimes * before.Cost.Seconds && now.Bytes <= MostTimes * before.Bytes;
        results.Judge(Work, $"{now}, against {before}", $"at most {MostTimes} times", holds);
    }

    private static Package WheelOf(DirectoryInfo release)
    {
        var nameAndVersion = release.Name.Split('-', 2);
        var package = new Package(nameAndVersion[0], nameAndVersion[1]) { Compression = CompressionLevel.Optimal };
        var files = release.EnumerateFiles("*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(release.FullName, file.FullName))
            .Where(path => !path.Contains(".dist-info", StringComparison.Ordinal))
            .Where(path => !path.Contains("__pycache__", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal);
        foreach (var path in files)
        {
            package.With(path, entry => entry.Write(File.ReadAllBytes(Path.Join(release.FullName, path))));
        }

        return package;
    }

    private IEnumerable<Package> Wheels(string name) =>
        new DirectoryInfo(releases).EnumerateDirectories($"{name}-*").Select(WheelOf);

    private Download Run(string executable, IndexStandIn index, string project)
    {
        var bytesBefore = index.FileBytesSent;
        var requestsBefore = index.Requests.Count;
        var cost = Cost.Median(rounds, () =>
        {
            using var cache = new ScratchFolder();
            return Cost.Of(project, executable, "check", "--index-url", index.Url, "--cache-dir", cache.Root);
        });
        var bytes = (index.FileBytesSent - bytesBefore) / rounds;
        return new Download(cost, bytes, (index.Requests.Count - requestsBefore) / rounds);
    }

    private sealed record Download(Cost Cost, long Bytes, int Requests)
    {
        public override string ToString() => $"{Cost}, {Bytes / 1e6:0.0} MB downloaded in {Requests} requests";
    }
}

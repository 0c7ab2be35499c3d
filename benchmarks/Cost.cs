using System.Diagnostics;
using System.Globalization;
using Floorwalker.Testing;

namespace Floorwalker.Benchmarks;

/// <summary>The wall time and the peak resident memory of a whole process.</summary>
internal readonly record struct Cost(double Seconds, double Megabytes)
{
    /// <summary>Runs a checker, for which status 1 means findings and is no failure.</summary>
    public static Cost Of(string folder, params IEnumerable<string> command)
    {
        var start = new ProcessStartInfo("/usr/bin/time", ["--format", "%M", .. command]) { WorkingDirectory = folder };
        var watch = Stopwatch.StartNew();
        var outcome = Outcome.Of(start);
        var seconds = watch.Elapsed.TotalSeconds;
        var report = (outcome.Status == 1 && outcome.Output.Length > 0 ? outcome : outcome.EnsureSuccess()).Error;
        return new Cost(seconds, double.Parse(report.TrimEnd().Split('\n')[^1], CultureInfo.InvariantCulture) / 1024);
    }

    public static Cost Median(int rounds, Func<Cost> run)
    {
        var costs = Enumerable.Range(0, rounds).Select(_ => run()).ToList();
        return new Cost(Median(costs.Select(cost => cost.Seconds)), Median(costs.Select(cost => cost.Megabytes)));
    }

    public static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return (sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2;
    }

    /// <summary>The cost of one after the other.</summary>
    public Cost Then(Cost next) => new(Seconds + next.Seconds, Math.Max(Megabytes, next.Megabytes));

    public override string ToString() => $"{Seconds:0.00} s, {Megabytes:0} MB";
}

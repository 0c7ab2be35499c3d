using System.Diagnostics;
using System.Text.Json;
using Floorwalker.Testing;

namespace Floorwalker.Benchmarks;

/// <summary>The usual workaround: a type checker that sees the oldest release of each dependency.</summary>
internal static class Pyright
{
    private const string Release = "pyright@1.1.414";

    private static readonly Lazy<string> Executable = new(Install);

    public static Cost Check(Workload work, params IEnumerable<string> paths)
    {
        var floors = Directory.GetDirectories(work.Releases)
            .GroupBy(folder => folder[..folder.LastIndexOf('-')])
            .Select(releases => releases.MinBy(NumbersOf));
        var settings = Path.Join(work.Folder, "pyrightconfig.json");
        File.WriteAllText(settings, JsonSerializer.Serialize(new { extraPaths = floors }));
        var cost = Cost.Of(work.Folder, [Executable.Value, "--outputjson", "--pythonpath", "/nonexistent", .. paths]);
        File.Delete(settings);
        return cost;
    }

    private static Version? NumbersOf(string folder) =>
        Version.TryParse(folder[(folder.LastIndexOf('-') + 1)..], out var version) ? version : null;

    private static string Install()
    {
        var folder = Checkout.PathOf("artifacts/pyright");
        var install = new ProcessStartInfo("npm", ["install", "--prefix", folder, "--no-package-lock", Release]);
        Outcome.Of(install).EnsureSuccess();
        return Path.Join(folder, "node_modules/.bin/pyright");
    }
}

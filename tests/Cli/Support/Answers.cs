using System.Text.Json;
using Floorwalker.Testing;

namespace Floorwalker.Cli.Tests.Support;

/// <summary>Reads what the executable printed.</summary>
internal static class Answers
{
    public static JsonElement Json(this Outcome outcome)
    {
        Assert.True(outcome.Status is 0 or 1, outcome.Error);
        return JsonElement.Parse(outcome.Output);
    }

    public static string[] Places(this JsonElement report, string list = "findings") =>
        [.. report.Items(list).Select(finding => $"{finding.Text("path")}:{finding.Text("line")}")];

    public static JsonElement[] Items(this JsonElement element, string path) => [.. element.At(path).EnumerateArray()];

    public static string Text(this JsonElement element, string path) => element.At(path).ToString();

    /// <summary>Follows names and indexes that are joined by dots.</summary>
    public static JsonElement At(this JsonElement element, string path) => path.Split('.').Aggregate(
        element, (inner, step) => int.TryParse(step, out var index) ? inner[index] : inner.GetProperty(step));

    /// <summary>Status 2, nothing on standard output, and one line on standard error.</summary>
    public static void IsRefusal(this Outcome outcome, string reason)
    {
        Assert.Contains(reason, Assert.Single(outcome.Error.TrimEnd().Split('\n')), StringComparison.Ordinal);
        Assert.Equal((2, ""), (outcome.Status, outcome.Output));
    }
}

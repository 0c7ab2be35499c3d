using Floorwalker.Analysis.Checking;

namespace Floorwalker.Cli.Output;

/// <summary>Says which floors a check held the code to, in the words that the formats share.</summary>
internal static class HeldFloorsText
{
    /// <summary>Such as "Python 3.9, click 7.0"; null when no floor was used.</summary>
    public static string? Held(HeldFloors floors) =>
        Joined(floors.Held.Select(floor => $"{Name(floor.Distribution)} {floor.Version}"));

    /// <summary>Such as "requests (no lower bound); yaml (not declared)"; null when nothing lacks a floor.</summary>
    public static string? Missing(HeldFloors floors)
    {
        var groups = floors.Missing.GroupBy(floor => floor.IsDeclared, floor => Name(floor.Name));
        var parts = groups.Select(names => $"{Joined(names)} ({Reason(isDeclared: names.Key)})");
        return floors.Missing.Count == 0 ? null : string.Join("; ", parts);
    }

    /// <summary>Null unless some file has no floor at all.</summary>
    public static string? NoneAtAll(HeldFloors floors)
    {
        if (floors.FilesWithoutAny == 0)
        {
            return null;
        }

        return $"No floor at all is declared for {ReportText.Count(floors.FilesWithoutAny, "file")}. "
            + "Add `requires-python` and lower bounds to the manifest, or pass `--python` and `--floor`.";
    }

    public static string Name(string distribution) => distribution == "python" ? "Python" : distribution;

    private static string Reason(bool isDeclared) => isDeclared ? "no lower bound" : "not declared";

    private static string? Joined(IEnumerable<string> names)
    {
        var text = string.Join(", ", names);
        return text.Length == 0 ? null : text;
    }
}

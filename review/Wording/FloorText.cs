using Floorwalker.Analysis.Checking;

namespace Floorwalker.Review.Wording;

/// <summary>What the bot says of floors: those that held, and those that are needed.</summary>
internal static class FloorText
{
    private const int MostHeldBytes = 5_000;

    /// <summary>The floors that the code was held to, and the imports that had none.</summary>
    public static string Held(Summary summary)
    {
        var floors = summary.Report.Floors;
        var held = floors.Held.Select(floor => summary.Links.Declaration(NameOf(floor), floor.Origin)).ToList();
        var unbounded = NamesOf(floors.Missing.Where(floor => floor.IsDeclared));
        var undeclared = NamesOf(floors.Missing.Where(floor => !floor.IsDeclared));
        var verb = summary.Report.FilesChecked == 0 ? "Declared" : "Held to";
        var heldLine = held.Count == 0 ? "- The code was held to no floor.\n" : Line(verb, held, MostHeldBytes);
        return $"\n### Floors in force\n\n{heldLine}"
            + Line("No floor, for want of a lower bound", unbounded)
            + Line("No floor, since nothing declares them", undeclared);
    }

    /// <summary>The requirements to paste, what is in the way of the others, and how to have them committed.</summary>
    public static string Needed(Summary summary, IReadOnlyList<FloorRaise> raises)
    {
        if (raises.Count == 0)
        {
            return "";
        }

        var toPaste = BoundedText.Fit(LinesToPaste(raises), '#');
        var blocked = raises.Where(raise => raise.Requirement is null).Select(raise => $"- {Refusal(raise)}\n");
        var canCommit = summary.OffersRaise && raises.Any(raise => raise.Refusal is null);
        string[] paragraphs =
        [
            toPaste.Length == 0 ? "" : Prose.Block("", toPaste),
            BoundedText.Fit(blocked, '-', mostBytes: 1_500),
            canCommit ? "Comment `/floorwalker raise` to commit this.\n" : "",
        ];
        return "\n### Floors that are needed\n\n" + string.Join('\n', paragraphs.Where(text => text.Length > 0));
    }

    /// <summary>Why a floor has to be raised by hand.</summary>
    public static string Refusal(FloorRaise raise) =>
        $"{Prose.Distribution(raise.Distribution)} {Prose.Of(raise.Needed)} is needed, "
        + $"but {Prose.Of(raise.Refusal ?? "")}.";

    private static IEnumerable<string> LinesToPaste(IEnumerable<FloorRaise> raises)
    {
        var byManifest = raises.Where(raise => raise.Requirement is not null)
            .GroupBy(raise => raise.Origin?.Path)
            .OrderBy(manifest => manifest.Key, StringComparer.Ordinal);
        foreach (var manifest in byManifest)
        {
            yield return $"# {Prose.OneLine(manifest.Key ?? "to add")}\n";
            foreach (var requirement in manifest.Select(raise => raise.Requirement!).Distinct())
            {
                yield return $"{Prose.OneLine(requirement)}\n";
            }
        }
    }

    private static string NameOf(HeldFloor floor) =>
        $"{Prose.Distribution(floor.Distribution)} {Prose.Of(floor.Version)}";

    private static List<string> NamesOf(IEnumerable<MissingFloor> floors) =>
        [.. floors.Select(floor => Prose.Distribution(floor.Name))];

    private static string Line(string label, List<string> names, int mostBytes = 1_000)
    {
        if (names.Count == 0)
        {
            return "";
        }

        var room = new BoundedText(mostBytes);
        var shown = new List<string>();
        foreach (var name in names)
        {
            if (room.TryAppend($"{name}, "))
            {
                shown.Add(name);
            }
        }

        if (shown.Count < names.Count)
        {
            shown.Add($"{names.Count - shown.Count} more");
        }

        return $"- {label}: {Prose.And(shown)}.\n";
    }
}

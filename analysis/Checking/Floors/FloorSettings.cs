using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Checking;

/// <summary>Follows the <c>python</c> and <c>floors</c> settings from one version of a tree to another.</summary>
internal static class FloorSettings
{
    /// <summary>Each file's settings, with the floors that the same folder's settings have in another tree.</summary>
    public static Dictionary<string, Settings> ReadAgain(Dictionary<string, Settings> byPath, ISourceTree tree)
    {
        // Files that share their floors share their releases too, so each folder is read once.
        var byFolder = byPath.Values
            .Select(settings => settings.Folder)
            .OfType<string>()
            .Distinct()
            .ToDictionary(folder => folder, folder => In(tree, folder));
        return byPath.ToDictionary(entry => entry.Key, entry => WithFloors(entry.Value));

        Settings WithFloors(Settings settings) =>
            settings.Folder is { } folder ? settings with { Floors = byFolder[folder] } : settings;
    }

    /// <summary>By the settings' folder: the dependencies, and Python, whose floor a change sets otherwise.</summary>
    public static ILookup<string, string> Changed(
        ISourceTree mergeBase, ISourceTree head, IEnumerable<ChangedFile> changes)
    {
        var folders = changes.Select(file => file.Path).Where(SettingsReader.MayHoldSettings).Select(TreePath.Parent);
        var changed =
            from folder in folders.Distinct()
            from key in KeysThatDiffer(In(mergeBase, folder), In(head, folder))
            select (Folder: folder, Key: key);
        return changed.ToLookup(floor => floor.Folder, floor => floor.Key);
    }

    private static IEnumerable<string> KeysThatDiffer(FloorOverrides before, FloorOverrides after)
    {
        var entries = before.Entries.ToHashSet();
        entries.SymmetricExceptWith(after.Entries);
        return entries.Select(entry => entry.Key).Distinct();
    }

    private static FloorOverrides In(ISourceTree tree, string folder)
    {
        try
        {
            return SettingsReader.Read(tree, folder)?.Floors ?? FloorOverrides.None;
        }
        catch (CannotRunException)
        {
            // Settings that a change breaks are reported by themselves, and those that it mends gave no floors.
            return FloorOverrides.None;
        }
    }
}

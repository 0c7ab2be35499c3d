using System.Collections.Concurrent;
using Floorwalker.Analysis.Releases;

namespace Floorwalker.Analysis.Types;

/// <summary>
/// The cheap question: whether a member or a keyword of some name was gained or lost anywhere between a floor and the
/// newest release. Few names were, and only a use of one of them is worth a costly look-up.
/// </summary>
internal static class ChangedNames
{
    private static readonly ConcurrentDictionary<int, HashSet<string>> ByPythonMinor = new();

    public static bool InPython(string name, EnvironmentSet environments)
    {
        var lowest = environments.Pythons.Lowest;
        return ByPythonMinor.GetOrAdd(lowest.Minor, _ => StandardNames.ChangedAfter(lowest)).Contains(name);
    }

    /// <summary>The first time for a pair of releases, this reads all the source of both.</summary>
    public static bool In(Dependency dependency, string name, EnvironmentSet environments)
    {
        if (environments.Floor.ShelfOf(dependency)?.Release is not { } floor)
        {
            return false;
        }

        return floor.Changes.MayInclude(name, dependency.Releases[^1]);
    }
}

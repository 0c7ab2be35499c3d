using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Checking;

/// <summary>What some files were held to. Python comes first in each list, and the rest follow by name.</summary>
/// <param name="Held">The floors of Python and of the dependencies that the files import.</param>
/// <param name="Missing">Python and the imports, where they have no floor.</param>
/// <param name="FilesWithoutAny">How many of the files are in a project that has no floor at all.</param>
public sealed record HeldFloors(IReadOnlyList<HeldFloor> Held, IReadOnlyList<MissingFloor> Missing, int FilesWithoutAny)
{
    public static HeldFloors None { get; } = new([], [], 0);

    internal static HeldFloors Union(IReadOnlyList<HeldFloors> parts)
    {
        var held = parts.SelectMany(part => part.Held)
            .OrderBy(floor => SortKey(floor.Distribution), StringComparer.Ordinal)
            .DistinctBy(floor => (SortKey(floor.Distribution), floor.Version));
        var missing = parts.SelectMany(part => part.Missing)
            .OrderBy(floor => SortKey(floor.Name), StringComparer.Ordinal)
            .DistinctBy(floor => SortKey(floor.Name));
        var filesWithoutAny = parts.Sum(part => part.FilesWithoutAny);
        return new([.. held], [.. missing], filesWithoutAny);
    }

    private static string SortKey(string name) =>
        name == "python" ? "" : PackageName.Normalize(name);
}

/// <param name="Distribution"><c>python</c> for the language and its library.</param>
/// <param name="Version">The lower bound, as it is spelt.</param>
public sealed record HeldFloor(string Distribution, string Version, Origin? Origin);

/// <param name="Name">A distribution, <c>python</c>, or an imported module that nothing declares.</param>
/// <param name="IsDeclared">It is required, but without a lower bound.</param>
public sealed record MissingFloor(string Name, bool IsDeclared);

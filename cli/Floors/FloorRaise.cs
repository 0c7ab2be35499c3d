using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Sources;
using Floorwalker.Cli.Workspaces;

namespace Floorwalker.Cli.Floors;

/// <summary>An attempt to raise one bound in its manifest.</summary>
/// <param name="Refusal">Why it has to be raised by hand; null when it was raised.</param>
internal sealed record FloorRaise(NeededFloor Floor, string? Refusal)
{
    /// <summary>Raises every bound that is too low, writing each manifest once.</summary>
    public static List<FloorRaise> Apply(DiskTree tree, IReadOnlyList<NeededFloor> floors)
    {
        var raises = new List<FloorRaise>();
        var low = floors.Where(floor => floor is { Use: not null, Needed: not null, Origin: not null })
            .Select(floor => AtOwnDeclaration(floor, floors));
        foreach (var inManifest in low.GroupBy(floor => floor.Origin!.Path))
        {
            var original = tree.Read(inManifest.Key) ?? throw new CannotRunException($"{inManifest.Key} has gone");
            var bytes = original;
            foreach (var floor in inManifest)
            {
                var edit = FloorWriter.Raise(bytes, floor.Origin!, floor.Needed!);
                bytes = edit.Bytes;
                if (edit.Changed || edit.Refusal is not null)
                {
                    raises.Add(new FloorRaise(floor, edit.Refusal));
                }
            }

            if (bytes != original)
            {
                AtomicFile.Write(tree.PathOf(inManifest.Key), bytes);
            }
        }

        return raises;
    }

    /// <summary>
    /// A floor that another dependency lifts is raised where the same manifest declares it, if it does.
    /// </summary>
    private static NeededFloor AtOwnDeclaration(NeededFloor floor, IReadOnlyList<NeededFloor> floors) =>
        floor.Origin!.Through is not null
        && floors.FirstOrDefault(other => other.Origin is { Through: null } origin && origin.Path == floor.Origin.Path
            && PackageName.Normalize(other.Distribution) == PackageName.Normalize(floor.Distribution)) is { } own
            ? floor with { Declared = own.Declared, Origin = own.Origin }
            : floor;
}

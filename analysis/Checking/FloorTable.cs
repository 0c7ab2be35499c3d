using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Checking;

/// <summary>Sets what each declaration allows beside what the code under it needs.</summary>
internal static class FloorTable
{
    /// <param name="shortfalls">The uses that need more than is declared.</param>
    public static List<NeededFloor> Of(IReadOnlyList<Project> projects, IEnumerable<Finding> shortfalls)
    {
        var needed = shortfalls.GroupBy(finding => (finding.Distribution, finding.Origin)).Select(FileCheck.Neediest)
            .Select(use => new NeededFloor(use.Distribution!, use.Origin?.Through is null ? null : use.Floor, use.Since, use.Origin, use))
            .ToList();
        var declared = projects.SelectMany(Declared).DistinctBy(floor => (floor.Distribution, floor.Origin)).ToList();
        return
        [
            .. declared.Select(floor => needed.Find(need => IsSame(need, floor)) is { } need ? need with { Declared = floor.Declared } : floor),
            .. needed.Where(need => !declared.Exists(floor => IsSame(need, floor))),
        ];
    }

    private static bool IsSame(NeededFloor one, NeededFloor other) =>
        one.Origin == other.Origin && PackageName.Normalize(one.Distribution) == PackageName.Normalize(other.Distribution);

    private static IEnumerable<NeededFloor> Declared(Project project)
    {
        var python = project.Python is { } pythons ? Timeline.VersionOf(pythons.Lowest).Text : null;
        var requirements = project.Requirements.Select(declared => declared.Key).Distinct()
            .SelectMany(key => (project.Python ?? PythonVersions.All).Members.Select(version => project.Requirement(key, version)))
            .OfType<DeclaredRequirement>()
            .Select(declared => (declared.Requirement.Name, Bound: declared.Requirement.Specifier.LowerBound?.Text, declared.Origin));
        return requirements.Select(one => new NeededFloor(one.Name, one.Bound, one.Bound, one.Origin, null))
            .Prepend(new NeededFloor(Shelf.PythonKey, python, python, project.PythonOrigin, null));
    }
}

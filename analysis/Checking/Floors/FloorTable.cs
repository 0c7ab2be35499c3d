using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Checking;

/// <summary>Sets what each declaration allows beside what the code under it needs.</summary>
internal static class FloorTable
{
    /// <param name="shortfalls">The uses that need more than is declared.</param>
    public static List<NeededFloor> Of(IReadOnlyList<Project> projects, IEnumerable<Finding> shortfalls)
    {
        var needed = shortfalls.GroupBy(finding => (finding.Distribution, finding.Origin))
            .Select(FileCheck.Neediest)
            .Select(NeededBy)
            .ToList();
        var declared = projects.SelectMany(Declared).DistinctBy(floor => (floor.Distribution, floor.Origin)).ToList();
        return
        [
            .. declared.Select(floor => Raised(floor, needed)),
            .. needed.Where(need => !declared.Exists(floor => IsSame(need, floor))),
        ];
    }

    private static NeededFloor NeededBy(Finding use)
    {
        var suppliedFloor = use.Origin?.Through is null ? null : use.Floor;
        return new NeededFloor(use.Distribution!, suppliedFloor, use.Since, use.Origin, use);
    }

    private static NeededFloor Raised(NeededFloor floor, List<NeededFloor> needed) =>
        needed.Find(need => IsSame(need, floor)) is { } higher ? higher with { Declared = floor.Declared } : floor;

    private static bool IsSame(NeededFloor one, NeededFloor other) =>
        one.Origin == other.Origin
        && PackageName.Normalize(one.Distribution) == PackageName.Normalize(other.Distribution);

    private static IEnumerable<NeededFloor> Declared(Project project)
    {
        var python = project.Python is { } pythons ? ReleaseHistory.VersionOf(pythons.Lowest).Text : null;
        var versions = (project.Python ?? PythonVersions.All).Members;
        return project.Requirements.Select(declared => declared.Key).Distinct()
            .SelectMany(key => versions.Select(version => project.Requirement(key, version)))
            .OfType<DeclaredRequirement>()
            .Select(AsDeclared)
            .Prepend(new NeededFloor(ModuleSource.PythonKey, python, python, project.PythonOrigin, null));
    }

    private static NeededFloor AsDeclared(DeclaredRequirement declared)
    {
        var bound = declared.Requirement.Specifier.LowerBound?.Text;
        return new NeededFloor(declared.Requirement.Name, bound, bound, declared.Origin, null);
    }
}

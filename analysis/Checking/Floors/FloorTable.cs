using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;

namespace Floorwalker.Analysis.Checking;

/// <summary>Sets what each declaration allows beside what the code under it needs.</summary>
internal static class FloorTable
{
    /// <summary>Lists the declarations, and then the needs that no declaration covers.</summary>
    /// <param name="findings">The uses that need more than is declared.</param>
    public static List<NeededFloor> Of(IReadOnlyList<Project> projects, IEnumerable<Finding> findings)
    {
        var rows = projects.SelectMany(Declared).DistinctBy(row => (row.Distribution, row.Origin)).ToList();
        foreach (var need in BoundNeed.In(findings))
        {
            var needed = need.Bound.Version.Text;
            var index = rows.FindIndex(row => row.Use is null && IsFor(row, need));
            if (index >= 0)
            {
                rows[index] = rows[index] with { Needed = needed, Use = need.Use };
            }
            else
            {
                rows.Add(Unlisted(need));
            }
        }

        return rows;
    }

    private static bool IsFor(NeededFloor row, BoundNeed need)
    {
        if (PackageName.Normalize(row.Distribution) != need.Key)
        {
            return false;
        }

        var isLocked = row.Origin is { Kind: OriginKind.Lock };
        return row.Origin == (isLocked ? need.Use.Origin : need.Declaration);
    }

    /// <summary>The row of a dependency that another brings in, or of a declaration that a lower one hides.</summary>
    private static NeededFloor Unlisted(BoundNeed need)
    {
        var origin = FloorRaise.PlaceOf(need.Declaration, need.Use);
        return new(need.Bound.Distribution, need.Declared, need.Bound.Version.Text, origin, need.Use);
    }

    private static IEnumerable<NeededFloor> Declared(Project project)
    {
        var python = project.Python?.Lowest.OriginalVersion;
        yield return new(NeededBound.Python, python, python, Origin.InFile(project.PythonOrigin), Use: null);

        var pythons = project.Python ?? PythonVersions.All;
        foreach (var key in project.Requirements.Select(declared => declared.Key).Distinct())
        {
            var combined = pythons.Members.Select(version => project.Requirement(key, version));
            foreach (var declared in combined.OfType<DeclaredRequirement>())
            {
                var bound = declared.Requirement.Specifier.LowerBound?.Text;
                yield return new(declared.Requirement.Name, bound, bound, Origin.InFile(declared.Origin), Use: null);
            }
        }
    }
}

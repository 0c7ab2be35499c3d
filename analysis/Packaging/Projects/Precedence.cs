using NuGet.Versioning;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Folds all the declarations of one dependency into what an installation can get.</summary>
internal static class Precedence
{
    /// <summary>Combining takes quadratic time, and no real project declares one dependency so often.</summary>
    public const int MaxDeclarations = 500;

    /// <summary>The specifier is the combined one; the origin is the declaration that sets its lower bound.</summary>
    public static DeclaredRequirement? Combine(IEnumerable<DeclaredRequirement> declarations, NuGetVersion python)
    {
        var applying = declarations.Take(MaxDeclarations)
            .Where(declared => declared.Requirement.Marker?.CanApply(python) ?? true)
            .ToList();
        var runtime = Installed(applying, python, RequirementKind.Published)
            ?? Installed(applying, python, RequirementKind.Extra)
            ?? Installed(applying, python, RequirementKind.Listed);
        var development = Installed(applying, python, RequirementKind.Development);
        if ((runtime ?? development) is not { } combined)
        {
            return null;
        }

        if (runtime is not null && development is not null)
        {
            combined = Both(runtime, development);
        }

        var constraints = applying.Where(declared => declared.IsConstraint && AlwaysApplies(declared, python));
        return constraints.Aggregate(combined, Both);
    }

    /// <summary>Groups are installed one at a time, so each is an alternative.</summary>
    private static DeclaredRequirement? Installed(
        List<DeclaredRequirement> applying, NuGetVersion python, RequirementKind kind)
    {
        var groups = applying.Where(declared => declared.Kind == kind)
            .GroupBy(declared => declared.Group)
            .Select(group => InOneGroup([.. group], python))
            .ToList();

        // A bare name in one development list, beside a bound in another, does not withdraw that bound.
        if (kind == RequirementKind.Development && groups.Exists(declared => declared.IsBounded))
        {
            groups.RemoveAll(declared => !declared.IsBounded && declared.IsFromIndex);
        }

        return groups.Count == 0 ? null : groups.Aggregate(Either);
    }

    /// <summary>What applies on every platform holds together; failing that, each platform has its own.</summary>
    private static DeclaredRequirement InOneGroup(List<DeclaredRequirement> group, NuGetVersion python)
    {
        var everywhere = group.FindAll(declared => AlwaysApplies(declared, python));
        return everywhere.Count > 0 ? everywhere.Aggregate(Both) : group.Aggregate(Either);
    }

    private static DeclaredRequirement Both(DeclaredRequirement first, DeclaredRequirement second)
    {
        var (higher, lower) = second.LowerBound > first.LowerBound ? (second, first) : (first, second);
        var allowed = lower.Requirement.Specifier.Intersect(higher.Requirement.Specifier);
        var secondLifts = second.Lifts && !second.IsConstraint;
        return Merge(first, second, allowed) with { Origin = higher.Origin, Lifts = first.Lifts || secondLifts };
    }

    private static DeclaredRequirement Either(DeclaredRequirement first, DeclaredRequirement second)
    {
        var lower = second.LowerBound < first.LowerBound ? second : first;
        var allowed = first.Requirement.Specifier.Union(second.Requirement.Specifier);
        return Merge(first, second, allowed) with { Origin = lower.Origin };
    }

    private static DeclaredRequirement Merge(
        DeclaredRequirement first, DeclaredRequirement second, SpecifierSet allowed)
    {
        var isAlwaysInstalled = second.Requirement.Marker is null && !second.IsConstraint;
        var requirement = first.Requirement with
        {
            Specifier = allowed,
            Extras = [.. first.Requirement.Extras.Union(second.Requirement.Extras)],
            Marker = isAlwaysInstalled ? null : first.Requirement.Marker,
            Source = first.IsFromIndex ? second.Requirement.Source : first.Requirement.Source,
        };
        return first with { Requirement = requirement };
    }

    private static bool AlwaysApplies(DeclaredRequirement declared, NuGetVersion python) =>
        declared.Requirement.Marker?.AlwaysApplies(python) ?? true;
}

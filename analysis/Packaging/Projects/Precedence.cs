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
            .Where(one => one.Requirement.Marker?.CanApply(python) ?? true)
            .ToList();
        var always = Installed(applying, python, RequirementKind.Published)
            ?? Installed(applying, python, RequirementKind.Extra)
            ?? Installed(applying, python, RequirementKind.Listed);
        var development = Installed(applying, python, RequirementKind.Development);
        var combined = always is null || development is null ? always ?? development : Both(always, development);
        return combined is null
            ? null
            : applying.Where(one => one.Kind == RequirementKind.Constraint && IsSure(one, python))
                .Aggregate(combined, Both);
    }

    /// <summary>Groups are installed one at a time, so each is an alternative.</summary>
    private static DeclaredRequirement? Installed(
        List<DeclaredRequirement> applying, NuGetVersion python, RequirementKind kind)
    {
        var groups = applying.Where(one => one.Kind == kind)
            .GroupBy(one => one.Group)
            .Select(group => InOneGroup([.. group], python))
            .ToList();

        // A bare name in one development list, beside a bound in another, does not withdraw that bound.
        if (kind == RequirementKind.Development && groups.Exists(one => Bound(one) is not null))
        {
            groups.RemoveAll(one => Bound(one) is null && one.Requirement.Source == RequirementSource.Index);
        }

        return groups.Count == 0 ? null : groups.Aggregate(Either);
    }

    /// <summary>What applies on every platform holds together; failing that, each platform has its own.</summary>
    private static DeclaredRequirement InOneGroup(List<DeclaredRequirement> group, NuGetVersion python) =>
        group.FindAll(one => IsSure(one, python)) is [_, ..] sure ? sure.Aggregate(Both) : group.Aggregate(Either);

    private static DeclaredRequirement Both(DeclaredRequirement first, DeclaredRequirement second)
    {
        var (higher, lower) = Bound(second) > Bound(first) ? (second, first) : (first, second);
        var specifier = lower.Requirement.Specifier.Intersect(higher.Requirement.Specifier);
        return Merge(first, second, specifier) with
        {
            Origin = higher.Origin,
            Lifts = first.Lifts || (second.Lifts && second.Kind != RequirementKind.Constraint),
        };
    }

    private static DeclaredRequirement Either(DeclaredRequirement first, DeclaredRequirement second) =>
        Merge(first, second, first.Requirement.Specifier.Union(second.Requirement.Specifier)) with
        {
            Origin = Bound(second) < Bound(first) ? second.Origin : first.Origin,
        };

    private static DeclaredRequirement Merge(
        DeclaredRequirement first, DeclaredRequirement second, SpecifierSet allowed) =>
        first with
        {
            Requirement = first.Requirement with
            {
                Specifier = allowed,
                Extras = [.. first.Requirement.Extras.Union(second.Requirement.Extras)],
                Marker = second.Requirement.Marker is null && second.Kind != RequirementKind.Constraint
                    ? null
                    : first.Requirement.Marker,
                Source = (first.Requirement.Source == RequirementSource.Index ? second : first).Requirement.Source,
            },
        };

    private static bool IsSure(DeclaredRequirement one, NuGetVersion python) =>
        one.Requirement.Marker?.AlwaysApplies(python) ?? true;

    private static ReleaseVersion? Bound(DeclaredRequirement one) => one.Requirement.Specifier.LowerBound;
}

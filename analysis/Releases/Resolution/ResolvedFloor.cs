using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Releases;

/// <summary>The lowest installation of one dependency under one Python.</summary>
/// <param name="Requirement">What the project itself allows; anything, where it declares nothing.</param>
/// <param name="Condition">
/// Null when it is installed wherever the file runs. Otherwise a name for when it is, such as an extra's.
/// </param>
internal sealed record ResolvedFloor(Requirement Requirement, Origin Origin, bool IsDirect, string? Condition)
{
    public string Key => Requirement.Key;

    public string Name => Requirement.Name;

    public ReleaseVersion? Bound { get; init; } = Requirement.Specifier.LowerBound;

    /// <summary>The requirements of others that hold whenever this dependency is installed.</summary>
    public IReadOnlyList<TransitiveRequirement> Incoming { get; init; } = [];

    /// <summary>Null when no release can be had.</summary>
    public Release? Floor { get; init; }

    /// <summary>What the project itself declares of it; null when only another dependency brings it in.</summary>
    public DeclaredRequirement? Declaration { get; init; }

    /// <summary>Null when no bound of the project's stands behind the floor.</summary>
    public FloorPromise? Promise { get; init; }

    /// <summary>Whether it is a member of the project's workspace, whose requirements are the project's own.</summary>
    public bool IsMember { get; init; }

    public static ResolvedFloor Of(DeclaredRequirement declared) =>
        new(declared.Requirement, declared.Origin, IsDirect: true, ConditionOf(declared)) { Declaration = declared };

    private static string? ConditionOf(DeclaredRequirement declared) =>
        declared.Lifts ? null : $"{declared.Kind} {declared.Group}";
}

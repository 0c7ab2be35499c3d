namespace Floorwalker.Analysis.Packaging;

public enum RequirementKind
{
    /// <summary>What every installation of the project gets.</summary>
    Published,

    Extra,

    /// <summary>A dependency group, a development list, or an extra that serves as one.</summary>
    Development,

    /// <summary>
    /// A line of a requirements file or a Pipfile, pinned or not. The published requirement beats it.
    /// </summary>
    Listed,

    /// <summary>Narrows a requirement, and installs nothing.</summary>
    Constraint,
}

/// <summary>A requirement as a manifest declares it.</summary>
/// <param name="Group">The extra, the dependency group or the list that holds it, normalised.</param>
public sealed record DeclaredRequirement(
    Requirement Requirement, Origin Origin, RequirementKind Kind, string Group = "")
{
    public string Key => Requirement.Key;

    /// <summary>
    /// Whether it is installed wherever the file runs, so that its own requirements lift other floors. An extra is
    /// not, nor is a line of a list beside a manifest that publishes its dependencies.
    /// </summary>
    public bool Lifts { get; init; } = true;

    internal ReleaseVersion? LowerBound => Requirement.Specifier.LowerBound;

    internal bool IsBounded => LowerBound is not null;

    internal bool IsConstraint => Kind == RequirementKind.Constraint;

    /// <summary>Whether it comes from the default index, and not from git, a path or an index of its own.</summary>
    internal bool IsFromIndex => Requirement.Source == RequirementSource.Index;

    /// <summary>The same declaration with another specifier.</summary>
    internal DeclaredRequirement Allowing(SpecifierSet specifier) =>
        this with { Requirement = Requirement with { Specifier = specifier } };
}

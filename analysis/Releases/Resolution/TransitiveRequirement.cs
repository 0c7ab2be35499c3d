using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Releases;

/// <summary>An edge of the dependency graph: what one dependency, at its floor, requires of another.</summary>
/// <param name="Condition">As <see cref="ResolvedFloor.Condition"/>.</param>
internal sealed record TransitiveRequirement(Requirement Requirement, ResolvedFloor By, string? Condition)
{
    public ReleaseVersion? Bound { get; } = Requirement.Specifier.LowerBound;

    /// <summary>
    /// The project's bound that stands behind this one. There is none when the dependency that requires it is
    /// unbounded, or is a development tool: nobody promised that its oldest requirements work.
    /// </summary>
    public FloorPromise? Promise
    {
        get
        {
            if (Bound is null)
            {
                return null;
            }

            if (By.IsMember)
            {
                return new(Requirement.Key, RequirementKind.Published);
            }

            return By.Promise is { Kind: not RequirementKind.Development } promise ? promise : null;
        }
    }

    /// <summary>
    /// Whether it is meant to bring that dependency in: a workspace member asks for it, an extra is named after it, or
    /// it is a part of what requires it, as pydantic-core is of pydantic.
    /// </summary>
    public bool IsDeliberate =>
        By.IsMember
        || By.Declaration?.Group == Requirement.Key
        || Requirement.Key.StartsWith($"{By.Key}-", StringComparison.Ordinal);

    /// <summary>The project's own declaration at the head of the chain, and the chain's last link.</summary>
    public Origin Origin => By.Origin with
    {
        Through = $"{By.Name}{(By.Floor is null ? "" : $" {By.Floor.Version}")} requires "
            + $"{Requirement.Name}{Requirement.Specifier}",
    };
}

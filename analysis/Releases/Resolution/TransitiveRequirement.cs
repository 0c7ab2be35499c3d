using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Releases;

/// <summary>What one dependency, at its floor, requires of another.</summary>
/// <param name="Condition">As <see cref="ResolvedFloor.Condition"/>.</param>
internal sealed record TransitiveRequirement(Requirement Requirement, ResolvedFloor By, string? Condition)
{
    public ReleaseVersion? Bound { get; } = Requirement.Specifier.LowerBound;

    /// <summary>The project's own declaration at the head of the chain, and the chain's last link.</summary>
    public Origin Origin => By.Origin with
    {
        Through = $"{By.Name}{(By.Floor is null ? "" : $" {By.Floor.Version}")} requires "
            + $"{Requirement.Name}{Requirement.Specifier}",
    };
}

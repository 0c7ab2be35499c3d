using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Checking;

/// <summary>The releases of one distribution that have an API.</summary>
/// <param name="Oldest">The oldest release that could be read.</param>
/// <param name="Lives">In order; empty when no release is known to have it.</param>
public sealed record ApiHistory(
    string Symbol,
    string Distribution,
    string Oldest,
    IReadOnlyList<ApiLife> Lives,
    IReadOnlyList<Unchecked> Unchecked)
{
    /// <summary>With no lives: a sentence on why the newest release may have it all the same.</summary>
    public string? Doubt { get; init; }
}

/// <param name="Since">The first release that is known to have the API.</param>
/// <param name="Dropped">The first release after <paramref name="Since"/> that lacks the API again, if any.</param>
public sealed record ApiLife(string Since, string? Dropped)
{
    /// <summary>A sentence on why the release before may have the API too; null when it is known not to.</summary>
    public string? Doubt { get; init; }

    /// <summary>The latest release before <see cref="Since"/> that is known to lack the API.</summary>
    public string? LastWithout { get; init; }
}

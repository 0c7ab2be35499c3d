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
    IReadOnlyList<Unchecked> Unchecked);

/// <param name="Dropped">The first release after <paramref name="Since"/> that lacks the API again, if any.</param>
public sealed record ApiLife(string Since, string? Dropped);

using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Checking;

/// <summary>What <c>floorwalker floors</c> found.</summary>
public sealed record FloorReport(IReadOnlyList<NeededFloor> Floors, IReadOnlyList<Unchecked> Unchecked)
{
    /// <summary>Every use that needs more than its floor.</summary>
    internal IReadOnlyList<Finding> Findings { get; init; } = [];
}

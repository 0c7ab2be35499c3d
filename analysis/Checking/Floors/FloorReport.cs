using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Checking;

public sealed record FloorReport(IReadOnlyList<NeededFloor> Floors, IReadOnlyList<Unchecked> Unchecked);

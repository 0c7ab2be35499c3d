using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;

namespace Floorwalker.Analysis.Checking;

/// <summary>What a project declares of Python or of one dependency, and what its code needs.</summary>
/// <param name="Declared">The lower bound; null when there is none.</param>
/// <param name="Needed">The declared bound, or the later release that <paramref name="Use"/> needs.</param>
/// <param name="Use">The use that needs the most, when one needs more than is declared.</param>
public sealed record NeededFloor(string Distribution, string? Declared, string? Needed, Origin? Origin, Finding? Use);

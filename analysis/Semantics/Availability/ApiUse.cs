using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Something that must exist for a use to work.</summary>
/// <param name="Name">The last part of its name.</param>
/// <param name="Failure">How the use fails without it.</param>
/// <param name="Find">Seeks it from the file's frame in any world.</param>
/// <param name="Describe">Gives its dotted name, from a frame in which it was found.</param>
internal sealed record ApiUse(
    Use Use, string Name, Failures Failure, Func<EvaluationContext, Lookup> Find, Func<EvaluationContext, Lookup, string> Describe);

using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// A tried import of a distribution that only the later releases of a dependency require, as
/// <c>import pydantic_core</c> tests for pydantic 2.
/// </summary>
/// <param name="holds">The import must succeed, rather than fail.</param>
internal sealed class CompanionTest(string module, bool holds) : Condition
{
    public override bool MayHold(VersionAssumption assumption)
    {
        var isCompanion = IsRequiredBy(assumption.Newest) && !IsRequiredBy(assumption.Floor);
        return !isCompanion || IsRequiredBy(assumption.Assumed) == holds;
    }

    private bool IsRequiredBy(ModuleSource? source)
    {
        var key = PackageName.Normalize(module);
        return source?.Release?.Requires.Any(required => required.Key == key && required.Marker is null) == true;
    }
}

using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Searches later releases for something that the floor lacks, and decides whether the lack matters.</summary>
/// <param name="absent">The look-up at the floor.</param>
internal sealed class ArrivalSearch(ApiUse apiUse, CheckedFile file, PythonEnvironment floor, Lookup absent)
{
    /// <summary>The verdict if a later release of one distribution, or of Python, has it; otherwise null.</summary>
    public UseVerdict? In(ModuleSource source)
    {
        if (ReleaseHistory.Of(source, floor) is not { } history || history.Arrival(Find) is not { } arrival)
        {
            return null;
        }

        var present = Find(arrival.Environment);
        var confirmed = present.IsInProject
            ? Lookup.UnknownBecause(UnknownReason.SuppliedByProject)
            : apiUse.Confirm(absent, present, file.In(floor));
        if (!confirmed.IsAbsent)
        {
            return new UseVerdict(UseVerdictKind.Unknown, floor, confirmed);
        }

        if (!IsExposed(source, history, arrival, present))
        {
            return new UseVerdict(UseVerdictKind.Guarded, floor, absent);
        }

        var symbol = apiUse.Describe(file.In(arrival.Environment), present);
        var since = Since(present, history, arrival);
        return new UseVerdict(UseVerdictKind.TooNew, floor, absent)
        {
            Violation = new FloorViolation(apiUse.Use, symbol, source, floor, history.Now, since)
            {
                Mismatch = absent.Mismatch,
                ShownName = file.Imports.NameToShow(symbol, arrival.Environment),
            },
        };
    }

    private Lookup Find(PythonEnvironment environment) => apiUse.Find(file.In(environment));

    /// <summary>An <c>@since</c> marker may name an earlier release than the first that could be read.</summary>
    private static ReleaseVersion Since(Lookup present, ReleaseHistory history, ReleaseSnapshot arrival) =>
        SinceMarkers.Of(present)
            .Where(marked => marked > history.Now && marked < arrival.Version)
            .FirstOrDefault(arrival.Version);

    /// <summary>
    /// Whether the use can run under a release that lacks the API. A feature test that fails at the floor may pass
    /// before the API arrives, so the last release without it is tried as well.
    /// </summary>
    private bool IsExposed(ModuleSource source, ReleaseHistory history, ReleaseSnapshot arrival, Lookup present)
    {
        if (CanFailIn(floor, source, history.Now))
        {
            return true;
        }

        if (history.Before(arrival) is not { } last || last.Version <= history.Now)
        {
            return false;
        }

        return IsAllowed(source, last)
            && Find(last.Environment) is { IsAbsent: true } lacking
            && apiUse.Confirm(lacking, present, file.In(last.Environment)).IsAbsent
            && CanFailIn(last.Environment, source, last.Version);
    }

    private bool CanFailIn(PythonEnvironment environment, ModuleSource source, ReleaseVersion version)
    {
        var assumption = new VersionAssumption(source.Key!, version, apiUse.Name);
        return file.Guards.Exposes(apiUse.Use, apiUse.Failure, environment, assumption);
    }

    private bool IsAllowed(ModuleSource source, ReleaseSnapshot snapshot)
    {
        if (source.Dependency is not { } dependency)
        {
            return floor.Key.Pythons.Contains(snapshot.Environment.Key.Python);
        }

        return floor.RangeOf(dependency).Allowed.Any(release => release.Version == snapshot.Version);
    }
}

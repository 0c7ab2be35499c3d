using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Finds the uses that are absent at the floor and present later.</summary>
internal static class FloorViolations
{
    /// <param name="evenWithoutFloor">Also judge Python's own features when the project declares no Python.</param>
    public static List<FloorViolation> In(CheckedFile file, bool evenWithoutFloor)
    {
        var judgesPython = (evenWithoutFloor || file.Environments.Project.Python is not null) && !ImportConditions.IsChore(file);
        var found = judgesPython && !file.Bound.Summary.IsStub ? InSyntax(file).ToList() : [];
        found.AddRange(ApiUses.Unmet(file, need => Of(need, file, judgesPython), violation => violation.Symbol));
        found.AddRange(SinceMarkers.OnOverloads(file));
        return found;
    }

    private static FloorViolation? Of(ApiUse need, CheckedFile file, bool judgesPython)
    {
        if ((need.Use.FlowContext.Caught & need.Failure) != 0 || file.Guards.ReachOf(need.Use.FlowContext)?.Floor is not { } floor)
        {
            return null;
        }

        var atFloor = need.Find(file.In(floor));
        if (!atFloor.IsAbsent)
        {
            return SinceMarkers.On(need, atFloor, file, floor);
        }

        foreach (var source in atFloor.Searched.Where(source => judgesPython || !source.IsPython))
        {
            if (ReleaseHistory.Of(source, floor) is not { } history || history.Arrival(Find) is not { } arrival)
            {
                continue;
            }

            var present = Find(arrival.Environment);
            var since = SinceMarkers.Of(present)
                .FirstOrDefault(marked => marked > history.Now && marked < arrival.Version, arrival.Version);
            if (!Evidence.Differs(atFloor, present, need, file, file.In(floor)) || !IsExposed(source, history, arrival))
            {
                return null;
            }

            var symbol = need.Describe(file.In(arrival.Environment), present);
            return new FloorViolation(need.Use, symbol, source, floor, history.Now, since);
        }

        return null;

        Lookup Find(PythonEnvironment environment) => need.Find(file.In(environment));

        // A feature test that fails at the floor may pass before the use works. The last release without it shows that.
        bool IsExposed(ModuleSource source, ReleaseHistory history, ReleaseSnapshot arrival) =>
            Exposes(floor, source, history.Now)
            || history.Before(arrival) is { } last && last.Version > history.Now && IsAllowed(source, last, floor)
                && Find(last.Environment).IsAbsent && Exposes(last.Environment, source, last.Version);

        bool Exposes(PythonEnvironment environment, ModuleSource source, ReleaseVersion version) =>
            file.Guards.Exposes(need.Use.FlowContext, need.Failure, environment, new VersionAssumption(source.Key!, version, need.Name));
    }

    private static bool IsAllowed(ModuleSource source, ReleaseSnapshot snapshot, PythonEnvironment floor) => source.Dependency is { } dependency
        ? floor.RangeOf(dependency).Allowed.Any(release => release.Version == snapshot.Version)
        : floor.Selection.Pythons.Contains(snapshot.Environment.Selection.Python);

    private static IEnumerable<FloorViolation> InSyntax(CheckedFile file)
    {
        var (environments, whole) = (file.Environments, new FlowContext(new Scope(null), Term.True));
        foreach (var syntax in file.Bound.Syntax.DatedSyntax)
        {
            var lacking = environments.Pythons.Members.Where(python => python < syntax.Since)
                .Select(ReleaseHistory.VersionOf)
                .FirstOrDefault(IsLoadedUnder);
            if (lacking is not null)
            {
                var (use, since) = (new SyntaxUse(syntax.Span, whole), ReleaseHistory.VersionOf(syntax.Since));
                yield return new(use, syntax.Name, ModuleSource.Python, environments.Floor, lacking, since, IsSyntax: true);
            }
        }

        bool IsLoadedUnder(ReleaseVersion python) =>
            file.Guards.IsImported(Failures.None, environments.Floor, new VersionAssumption(ModuleSource.PythonKey, python), []);
    }

    private sealed record SyntaxUse(Syntax.Span Span, FlowContext FlowContext) : Use(Span, FlowContext);
}

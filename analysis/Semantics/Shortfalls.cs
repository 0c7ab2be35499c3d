using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Finds the uses that are absent at the floor and present later.</summary>
internal static class Shortfalls
{
    /// <param name="evenWithoutFloor">Also judge Python's own features when the project declares no Python.</param>
    public static List<Shortfall> In(CheckedFile file, bool evenWithoutFloor)
    {
        var judgesPython = (evenWithoutFloor || file.Universe.Project.Python is not null) && !Loading.IsChore(file);
        var found = judgesPython && !file.Bound.Summary.IsStub ? InSyntax(file).ToList() : [];
        found.AddRange(Needs.Unmet(file, need => Of(need, file, judgesPython), shortfall => shortfall.Symbol));
        found.AddRange(SinceMarkers.OnOverloads(file));
        return found;
    }

    private static Shortfall? Of(Need need, CheckedFile file, bool judgesPython)
    {
        if ((need.Use.Site.Caught & need.Failure) != 0 || file.Guards.ReachOf(need.Use.Site)?.Floor is not { } floor)
        {
            return null;
        }

        var atFloor = need.Find(file.In(floor));
        if (!atFloor.IsAbsent)
        {
            return SinceMarkers.On(need, atFloor, file, floor);
        }

        foreach (var shelf in atFloor.Searched.Where(shelf => judgesPython || !shelf.IsPython))
        {
            if (Timeline.Of(shelf, floor) is not { } timeline || timeline.Arrival(Find) is not { } arrival)
            {
                continue;
            }

            var present = Find(arrival.World);
            var since = SinceMarkers.Of(present)
                .FirstOrDefault(marked => marked > timeline.Now && marked < arrival.Version, arrival.Version);
            if (!Evidence.Differs(atFloor, present, need, file, file.In(floor)) || !IsExposed(shelf, timeline, arrival))
            {
                return null;
            }

            var symbol = need.Describe(file.In(arrival.World), present);
            return new Shortfall(need.Use, symbol, shelf, floor, timeline.Now, since);
        }

        return null;

        Lookup Find(World world) => need.Find(file.In(world));

        // A feature test that fails at the floor may pass before the use works. The last release without it shows that.
        bool IsExposed(Shelf shelf, Timeline timeline, Moment arrival) =>
            Exposes(floor, shelf, timeline.Now)
            || timeline.Before(arrival) is { } last && last.Version > timeline.Now && IsAllowed(shelf, last, floor)
                && Find(last.World).IsAbsent && Exposes(last.World, shelf, last.Version);

        bool Exposes(World world, Shelf shelf, ReleaseVersion version) =>
            file.Guards.Exposes(need.Use.Site, need.Failure, world, new Scenario(shelf.Key!, version, need.Name));
    }

    private static bool IsAllowed(Shelf shelf, Moment moment, World floor) => shelf.Dependency is { } dependency
        ? floor.RangeOf(dependency).Allowed.Any(release => release.Version == moment.Version)
        : floor.Selection.Pythons.Contains(moment.World.Selection.Python);

    private static IEnumerable<Shortfall> InSyntax(CheckedFile file)
    {
        var (universe, whole) = (file.Universe, new Site(new Scope(null), Term.True));
        foreach (var syntax in file.Bound.Syntax.DatedSyntax)
        {
            var lacking = universe.Pythons.Members.Where(python => python < syntax.Since)
                .Select(Timeline.VersionOf)
                .FirstOrDefault(IsLoadedUnder);
            if (lacking is not null)
            {
                var (use, since) = (new SyntaxUse(syntax.Span, whole), Timeline.VersionOf(syntax.Since));
                yield return new(use, syntax.Name, Shelf.Python, universe.Floor, lacking, since, IsSyntax: true);
            }
        }

        bool IsLoadedUnder(ReleaseVersion python) =>
            file.Guards.IsImported(Failures.None, universe.Floor, new Scenario(Shelf.PythonKey, python), []);
    }

    private sealed record SyntaxUse(Syntax.Span Span, Site Site) : Use(Span, Site);
}

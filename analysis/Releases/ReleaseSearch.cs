using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Releases;

/// <summary>A run of releases that have an API.</summary>
/// <param name="Dropped">The first release after them that lacks it; null when it is still there.</param>
public sealed record Lifetime<T>(T First, T? Dropped)
    where T : class;

/// <summary>Finds where an API came and went, reading as few releases as it can.</summary>
public static class ReleaseSearch
{
    /// <summary>An API that the newest release lacks costs a download for each series, up to this many.</summary>
    private const int MostSamples = 64;

    /// <summary>Where an API is known to exist, fewer samples are spent on looking for its holes.</summary>
    private const int HoleSamples = 8;

    /// <summary>So few releases after a boundary are all read, which finds any hole among them.</summary>
    private const int FewReleases = 4;

    public static Release? First(IReadOnlyList<Release> later, Func<Release, Presence> probe) =>
        First(later, probe, release => release.Version);

    /// <summary>
    /// The release from which an API stays; for one that has gone again, the release that brought it. Null when
    /// none is known to have it.
    /// </summary>
    /// <param name="later">The releases after one that lacks it, ascending.</param>
    public static T? First<T>(IReadOnlyList<T> later, Func<T, Presence> probe, Func<T, ReleaseVersion> versionOf)
        where T : class
    {
        var history = new ProbedHistory(later.Count, index => probe(later[index]), index => versionOf(later[index]));
        var present = history.NewestKnown() ?? -1;
        if (present < 0 || history.Ask(present) != Presence.Present)
        {
            present = history.Samples(MostSamples).FirstOrDefault(index => history.Ask(index) == Presence.Present, -1);
        }

        if (present < 0)
        {
            return null;
        }

        while (true)
        {
            var first = history.Boundary(history.LastAbsentBefore(present), present);
            var witnesses = present - first - 1 <= FewReleases
                ? Enumerable.Range(first, present - first)
                : history.NextSeries(first).Where(index => index < present);

            // A backport shows as a later series that starts without the API.
            if (!witnesses.Any(index => history.Ask(index) == Presence.Absent))
            {
                return later[first];
            }
        }
    }

    public static IReadOnlyList<Lifetime<Release>> Lifetimes(
        IReadOnlyList<Release> all, Func<Release, Presence> probe) => Lifetimes(all, probe, release => release.Version);

    /// <summary>Every run of releases that has an API, ascending, as far as samples of each series show them.</summary>
    public static IReadOnlyList<Lifetime<T>> Lifetimes<T>(
        IReadOnlyList<T> all, Func<T, Presence> probe, Func<T, ReleaseVersion> versionOf)
        where T : class
    {
        var history = new ProbedHistory(all.Count, index => probe(all[index]), index => versionOf(all[index]));
        var isInNewest = history.NewestKnown() is { } newest && history.Ask(newest) == Presence.Present;
        history.AskAll(history.Samples(isInNewest ? HoleSamples : MostSamples));
        if (all.Count > 0)
        {
            history.Ask(0);
        }

        // Each boundary is followed by a look for a backport, which may bring new boundaries to light.
        List<int> changes;
        int probes;
        do
        {
            probes = history.Probes;
            changes = history.Changes();
            history.AskAll(changes.SelectMany(history.NextSeries));
        }
        while (history.Probes > probes);

        return [.. changes.Chunk(2).Select(run => new Lifetime<T>(all[run[0]], run.Length > 1 ? all[run[1]] : null))];
    }
}

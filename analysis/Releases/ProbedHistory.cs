using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Releases;

/// <summary>What is known of one API across numbered releases. No release is probed twice.</summary>
internal sealed class ProbedHistory(int count, Func<int, Presence> probe, Func<int, ReleaseVersion> versionOf)
{
    /// <summary>Between two releases that answered unknown, more are tried only until this many have.</summary>
    private const int MostUnknowns = 8;

    private readonly Presence?[] _answers = new Presence?[count];

    public int Probes { get; private set; }

    public Presence this[int index]
    {
        get
        {
            Probes += _answers[index] is null ? 1 : 0;
            return _answers[index] ??= probe(index);
        }
    }

    /// <summary>The newest release that gives an answer, sought in growing steps.</summary>
    public int? NewestKnown()
    {
        for (var back = 1; back <= count; back += Math.Max(1, back / 2))
        {
            if (this[count - back] != Presence.Unknown)
            {
                return count - back;
            }
        }

        return null;
    }

    /// <summary>Among the answers so far; -1 when there is none.</summary>
    public int LastAbsentBefore(int index) => Array.LastIndexOf(_answers, Presence.Absent, index);

    /// <summary>Bisects for the first release after <paramref name="low"/> that answers as the high one does.</summary>
    public int Boundary(int low, int high)
    {
        var sought = this[high];
        while (true)
        {
            for (var index = high - 1; index > low; index--)
            {
                high = _answers[index] == sought ? index : high;
                low = _answers[index] is { } answer && answer != sought && answer != Presence.Unknown ? index : low;
            }

            if (MiddleOfWidestGap(low, high) is not { } next)
            {
                return high;
            }

            _ = this[next];
        }
    }

    /// <summary>The releases at which the API comes and goes in turn, as far as the answers so far imply.</summary>
    public List<int> Changes()
    {
        var changes = new List<int>();
        var (last, state) = (-1, Presence.Absent);
        foreach (var index in Enumerable.Range(0, count).Where(IsKnown).ToList())
        {
            if (this[index] != state)
            {
                changes.Add(Boundary(last, index));
            }

            (last, state) = (index, this[index]);
        }

        return changes;
    }

    /// <summary>The first releases of the next minor and the next major series.</summary>
    public IEnumerable<int> NextSeries(int index) =>
        NextSeries(index, depth: 2).Concat(NextSeries(index, depth: 1));

    /// <summary>
    /// Releases to stand for all, ascending: every one if they are few, or else both ends of each series, or its
    /// last release, or an even choice of those.
    /// </summary>
    public IEnumerable<int> Samples(int most)
    {
        var all = Enumerable.Range(0, count).ToList();
        var lasts = all.FindAll(index => index == count - 1 || !InSeries(index, index + 1, 2));
        var ends = all.FindAll(index => index == 0 || index == count - 1
            || !InSeries(index, index + 1, 2) || !InSeries(index, index - 1, 2));
        return count <= 12 ? all
            : ends.Count <= Math.Min(most, 24) ? ends
            : lasts.Count <= most ? lasts
            : Enumerable.Range(0, most).Select(step => lasts[(int)((long)step * (lasts.Count - 1) / (most - 1))]);
    }

    private IEnumerable<int> NextSeries(int index, int depth) =>
        Enumerable.Range(index, count - index).Where(at => !InSeries(index, at, depth)).Take(1);

    private bool IsKnown(int index) => _answers[index] is Presence.Absent or Presence.Present;

    private bool InSeries(int one, int other, int depth) =>
        versionOf(one).Epoch == versionOf(other).Epoch
        && Enumerable.Range(0, depth).All(place => versionOf(one).Number(place) == versionOf(other).Number(place));

    /// <summary>Every answer between the two is unknown, and these cut the rest into gaps.</summary>
    private int? MiddleOfWidestGap(int low, int high)
    {
        var unknown = Enumerable.Range(low + 1, high - low - 1).Where(at => _answers[at] is not null);
        List<int> cuts = [low, .. unknown, high];
        var gaps = cuts.Zip(cuts.Skip(1))
            .Where(gap => gap.Second - gap.First > 1)
            .Where(gap => cuts.Count - 2 < MostUnknowns || gap.First == low || gap.Second == high)
            .OrderByDescending(gap => gap.Second - gap.First);
        return gaps.Select(gap => (int?)((gap.First + gap.Second + 1) / 2)).FirstOrDefault();
    }
}

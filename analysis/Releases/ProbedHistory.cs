using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Releases;

/// <summary>What is known of one API across numbered releases. No release is probed twice.</summary>
internal sealed class ProbedHistory(int count, Func<int, Presence> probe, Func<int, ReleaseVersion> versionOf)
{
    /// <summary>Between two releases that answered unknown, more are tried only until this many have.</summary>
    private const int MostUnknowns = 8;

    /// <summary>So few releases are all probed, and none stands for another.</summary>
    private const int FewReleases = 12;

    /// <summary>Past this many, only the last release of each series is a sample, and not its first as well.</summary>
    private const int MostSeriesEnds = 24;

    // How many numbers of a version name its series.
    private const int Major = 1;
    private const int Minor = 2;

    private readonly Presence?[] _answers = new Presence?[count];

    public int Probes { get; private set; }

    /// <summary>The answer of a release, which is probed if it has not been.</summary>
    public Presence Ask(int index)
    {
        if (_answers[index] is { } known)
        {
            return known;
        }

        Probes++;
        var answer = probe(index);
        _answers[index] = answer;
        return answer;
    }

    public void AskAll(IEnumerable<int> indexes)
    {
        foreach (var index in indexes)
        {
            Ask(index);
        }
    }

    /// <summary>The newest release that gives an answer, sought in growing steps.</summary>
    public int? NewestKnown()
    {
        for (var back = 1; back <= count; back += Math.Max(1, back / 2))
        {
            if (Ask(count - back) != Presence.Unknown)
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
        var sought = Ask(high);
        while (true)
        {
            for (var index = high - 1; index > low; index--)
            {
                if (_answers[index] == sought)
                {
                    high = index;
                }
                else if (IsKnown(index))
                {
                    low = index;
                }
            }

            if (MiddleOfWidestGap(low, high) is not { } next)
            {
                return high;
            }

            Ask(next);
        }
    }

    /// <summary>The releases at which the API comes and goes in turn, as far as the answers so far imply.</summary>
    public List<int> Changes()
    {
        var changes = new List<int>();
        var last = -1;
        var state = Presence.Absent;
        foreach (var index in Enumerable.Range(0, count).Where(IsKnown).ToList())
        {
            if (Ask(index) != state)
            {
                changes.Add(Boundary(last, index));
            }

            last = index;
            state = Ask(index);
        }

        return changes;
    }

    /// <summary>The first releases of the next minor and the next major series.</summary>
    public IEnumerable<int> NextSeries(int index) =>
        NextSeries(index, Minor).Concat(NextSeries(index, Major));

    /// <summary>
    /// Releases to stand for all, ascending: every one if they are few, or else both ends of each series, or its
    /// last release, or an even choice of those.
    /// </summary>
    public IEnumerable<int> Samples(int most)
    {
        var all = Enumerable.Range(0, count).ToList();
        if (count <= FewReleases)
        {
            return all;
        }

        var ends = all.FindAll(index => StartsSeries(index) || EndsSeries(index));
        if (ends.Count <= Math.Min(most, MostSeriesEnds))
        {
            return ends;
        }

        var lasts = all.FindAll(EndsSeries);
        if (lasts.Count <= most)
        {
            return lasts;
        }

        return Enumerable.Range(0, most).Select(step => lasts[(int)((long)step * (lasts.Count - 1) / (most - 1))]);
    }

    private bool StartsSeries(int index) => index == 0 || !InSeries(index, index - 1, Minor);

    private bool EndsSeries(int index) => index == count - 1 || !InSeries(index, index + 1, Minor);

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

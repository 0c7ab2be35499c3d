using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Releases;

namespace Floorwalker.Analysis.Tests.Releases;

/// <summary>A history is spelt as versions, each marked + (present), ? (unknown) or not at all (absent).</summary>
public sealed class ReleaseSearchTests
{
    private static readonly ReleaseVersion[] Thousand =
        [.. Enumerable.Range(0, 1000).Select(n => ReleaseVersion.Parse($"{n / 100}.{n / 10 % 10}.{n % 10}"))];

    [Theory]
    [InlineData("", null)]
    [InlineData("1 2? 3", null)]
    [InlineData("1? 2?", null)]
    [InlineData("1+ 2+ 3+", "1")]
    [InlineData("1 2 3? 4? 5+ 6+ 7+", "5")]
    [InlineData("1 2+ 3? 4? 5? 6+ 7+", "2")]
    [InlineData("1 2+ 3+ 4? 5?", "2")]
    [InlineData("1 2+ 3 4 5", "2")]
    [InlineData("1 2+ 3+ 4+ 5 6+ 7+", "6")]
    [InlineData("1.0 1.1 1.2 1.3 1.4 1.5 1.5.1+ 1.5.2+ 2.0 2.0.1+ 2.1 2.1.1+ 2.2+ 2.3+", "2.1.1")]
    [InlineData("1.0 1.1 1.2 1.3 1.4 1.5 1.6+ 1.7+ 1.8+ 1.9+ 2.0 2.1+ 2.2+ 2.3+", "2.1")]
    [InlineData("6.0 6.1 6.2 6.3 6.7 7.0+ 7.1+ 7.1.1+ 8.0+ 8.0.4+ 8.1 8.1.1 8.1.2 8.2 8.3", "7.0")]
    public void The_first_release_is_the_one_from_which_the_API_stays(string history, string? first) =>
        Assert.Equal(first, ReleaseSearch.First(Split(history), Answer, VersionOf)?.TrimEnd('+'));

    [Theory]
    [InlineData("", "")]
    [InlineData("1 2 3", "")]
    [InlineData("1+ 2? 3+", "1+..")]
    [InlineData("1 2+ 3 4? 5+ 6+ 7", "2+..3 5+..7")]
    [InlineData("1.0 1.1 1.2 1.3 1.4 1.5 1.5.1+ 1.5.2+ 2.0 2.0.1+ 2.1+ 2.2+ 2.3+", "1.5.1+..2.0 2.0.1+..")]
    public void Every_lifetime_is_found(string history, string lifetimes) => Assert.Equal(
        lifetimes,
        string.Join(' ', ReleaseSearch.Lifetimes(Split(history), Answer, VersionOf)
            .Select(lifetime => $"{lifetime.First}..{lifetime.Dropped}")));

    [Fact]
    public void A_thousand_releases_take_about_ten_probes_wherever_the_API_came()
    {
        foreach (var first in Thousand)
        {
            var (found, probes) = Search(version => version >= first ? Presence.Present : Presence.Absent);
            Assert.Equal(first, found);
            Assert.InRange(probes, 1, 14);
        }
    }

    [Theory]
    [InlineData(100)]
    [InlineData(750)]
    public void A_long_run_of_unknown_releases_is_stepped_round(int first)
    {
        var (found, probes) = Search(version =>
        {
            var known = version >= Thousand[first] ? Presence.Present : Presence.Absent;
            return version > Thousand[300] && version < Thousand[700] ? Presence.Unknown : known;
        });

        Assert.Equal(Thousand[first], found);
        Assert.InRange(probes, 1, 30);
    }

    [Theory]
    [InlineData(Presence.Absent, 64)]
    [InlineData(Presence.Unknown, 85)]
    public void A_name_that_never_shows_costs_a_bounded_number_of_probes(Presence answer, int most)
    {
        var (found, probes) = Search(_ => answer);

        Assert.Null(found);
        Assert.InRange(probes, 1, most);
    }

    [Fact]
    public void Whatever_the_history_the_release_advised_has_the_API()
    {
        var random = new Random(5);
        for (var trial = 0; trial < 2000; trial++)
        {
            var history = Thousand.Take(random.Next(60))
                .Select(version => $"{version}{" ?+"[random.Next(3)]}")
                .ToList();
            var first = ReleaseSearch.First(history, Answer, VersionOf);
            var lifetimes = ReleaseSearch.Lifetimes(history, Answer, VersionOf);

            Assert.True(first is null ? history is not [.., [.., '+']] : first.EndsWith('+'));
            Assert.All(lifetimes, one => Assert.True(one.First.EndsWith('+') && one.Dropped?.EndsWith(' ') != false));
        }
    }

    private static (ReleaseVersion? Found, int Probes) Search(Func<ReleaseVersion, Presence> answer)
    {
        var probed = new HashSet<ReleaseVersion>();
        var found = ReleaseSearch.First(
            Thousand,
            version => probed.Add(version) ? answer(version) : throw new InvalidOperationException("Probed twice."),
            version => version);
        return (found, probed.Count);
    }

    private static string[] Split(string history) => history.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static ReleaseVersion VersionOf(string release) => ReleaseVersion.Parse(release.TrimEnd('+', '?'));

    private static Presence Answer(string release) => release[^1] switch
    {
        '+' => Presence.Present,
        '?' => Presence.Unknown,
        _ => Presence.Absent,
    };
}

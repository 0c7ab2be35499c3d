using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Checking;

/// <summary>Finds the runs of releases that have one API, and how sure the start of each is.</summary>
/// <param name="snapshots">Ascending.</param>
internal sealed class ApiSearch(ApiName name, List<ReleaseSnapshot> snapshots)
{
    private readonly Dictionary<ReleaseSnapshot, Lookup> _answers = [];

    public List<ApiLife> Lives => field ??= FindLives();

    /// <summary>The lone argument in <c>zip(strict)</c> is a keyword if some release takes it as one.</summary>
    public static ApiSearch For(ApiName name, List<ReleaseSnapshot> snapshots)
    {
        var asKeyword = name.WithArgumentAsKeyword() is { } other ? new ApiSearch(other, snapshots) : null;
        return asKeyword is { Lives.Count: > 0 } ? asKeyword : new(name, snapshots);
    }

    /// <summary>Why a release cannot tell whether it has the API; null when it can.</summary>
    public string? DoubtAbout(ReleaseSnapshot snapshot) => Find(snapshot).Reason?.Sentence;

    private List<ApiLife> FindLives()
    {
        var lifetimes = ReleaseSearch.Lifetimes(snapshots, one => Find(one).Presence, one => one.Version);
        return [.. lifetimes.Select((lifetime, index) => Describe(lifetime, isFirst: index == 0))];
    }

    private ApiLife Describe(Lifetime<ReleaseSnapshot> lifetime, bool isFirst)
    {
        var (first, dropped) = lifetime;

        // A `@since` dates only the first arrival, and not a return.
        if (isFirst && SinceMarkers.Of(Find(first)).FirstOrDefault() is { } marked)
        {
            return new(marked.Text, dropped?.Version.Text);
        }

        var earlier = snapshots.TakeWhile(snapshot => snapshot != first).ToList();
        var doubt = earlier is [.., var previous] ? DoubtAbout(previous) : null;
        var lastWithout = earlier.FindLast(snapshot => _answers.GetValueOrDefault(snapshot)?.IsAbsent == true);
        return new(first.Version.Text, dropped?.Version.Text)
        {
            Doubt = doubt,
            LastWithout = lastWithout?.Version.Text,
        };
    }

    private Lookup Find(ReleaseSnapshot snapshot)
    {
        if (!_answers.TryGetValue(snapshot, out var answer))
        {
            answer = name.Find(snapshot.Environment);
            _answers[snapshot] = answer;
        }

        return answer;
    }
}

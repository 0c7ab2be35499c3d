using Floorwalker.Analysis.Checking.Changes;
using Floorwalker.Analysis.Rules;

namespace Floorwalker.Analysis.Checking;

/// <summary>
/// Pairs the head's findings with the merge base's, the surest pairs first. Each older finding answers for one newer,
/// so a second copy of an offending line is left over as new.
/// </summary>
/// <param name="lineMap">For a path at the head that the base has too.</param>
internal sealed class FindingMatcher(IEnumerable<Finding> head, Func<string, LineMap> lineMap)
{
    /// <summary>
    /// How many older findings of one fault a newer one is compared with, to keep the pairing linear.
    /// </summary>
    private const int MostCandidates = 200;

    private readonly List<Occurrence> _newer = [.. head.Select(finding => new Occurrence(finding, finding.Path))];
    private readonly List<Occurrence> _older = [];

    /// <summary>In the order in which they were given.</summary>
    public IReadOnlyList<Occurrence> Unmatched => _newer;

    public void Match(IEnumerable<Occurrence> mergeBase)
    {
        _older.AddRange(mergeBase);

        // The line is unchanged.
        Pair(
            old => $"{old.Path} {old.Line} {old.Fault}",
            found => $"{found.Path} {lineMap(found.Path).Unchanged(found.Line)} {found.Fault}");

        // It moved: inside its function, inside its file, or to another.
        Pair(found => $"{found.Path} {found.Finding.Scope} {found.Fault} {found.Code}");
        Pair(found => $"{found.Path} {found.Fault} {found.Code}");
        Pair(found => $"{found.Fault} {found.Code}");

        // It was edited where it stands, perhaps because what it uses was renamed.
        Pair(InFile, InFile, IsEditedInPlace);
        Pair(OwnSymbol, OwnSymbol, (old, found) => IsEditedInPlace(old, found) && IsRenamed(old, found));

        // It moved and was edited.
        Pair(InFile, InFile, (old, found) => CodeLine.IsRenamed(old.Tokens, found.Tokens));
        Pair(old => old.Fault, found => found.Fault, (old, found) => CodeLine.IsRewrapped(old.Tokens, found.Tokens));
    }

    /// <summary>Takes a file's unchanged lines as older, when the base's version of it could not be checked.</summary>
    public void ExcuseUnchanged(string path) =>
        _newer.RemoveAll(found => found.Path == path && lineMap(path).Unchanged(found.Line) is not null);

    private static string InFile(Occurrence found) => $"{found.Path} {found.Fault}";

    private static string OwnSymbol(Occurrence found) => $"{found.Path} {found.Rule} {found.Finding.Distribution}";

    private bool IsEditedInPlace(Occurrence old, Occurrence found) =>
        lineMap(found.Path).Replaces(found.Line, old.Line);

    private bool IsRenamed(Occurrence old, Occurrence found) =>
        found.Finding.Distribution is null && lineMap(found.Path).Renames(old.Name, found.Name);

    private void Pair(Func<Occurrence, string> key) => Pair(key, key);

    private void Pair(
        Func<Occurrence, string> olderKey,
        Func<Occurrence, string> newerKey,
        Func<Occurrence, Occurrence, bool>? fits = null)
    {
        if (_older.Count == 0 || _newer.Count == 0)
        {
            return;
        }

        var waiting = _older.GroupBy(olderKey).ToDictionary(group => group.Key, group => group.ToList());
        var paired = new HashSet<Occurrence>();
        foreach (var found in _newer)
        {
            if (!waiting.TryGetValue(newerKey(found), out var candidates))
            {
                continue;
            }

            var match = candidates.Take(MostCandidates).FirstOrDefault(old => fits is null || fits(old, found));
            if (match is not null)
            {
                candidates.Remove(match);
                paired.UnionWith([match, found]);
            }
        }

        _older.RemoveAll(paired.Contains);
        _newer.RemoveAll(paired.Contains);
    }
}

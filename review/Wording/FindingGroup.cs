using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;
using Floorwalker.Review.Jobs;

namespace Floorwalker.Review.Wording;

/// <summary>What one comment is about: one rule's findings on one symbol in one file, by line.</summary>
internal sealed record FindingGroup(string Path, string Fingerprint, IReadOnlyList<Finding> Findings)
{
    public Finding First => Findings[0];

    /// <summary>Names the group within a pull request. Markers hold it.</summary>
    public string Key => Digest.Of(10, Fingerprint, Path);

    /// <summary>For a lowered floor, which is told on its manifest: the groups that it stands for.</summary>
    public IReadOnlyList<FindingGroup> Members { get; private init; } = [];

    public bool IsOnManifest => Members.Count > 0;

    /// <summary>A missing bound is the manifest's fault and not the line's, and a notice asks for nothing.</summary>
    public bool DeservesComment => First.Rule.Id != Cause.NoFloor && First.Severity > Severity.Notice;

    public CommentMarker Marker => new(Fingerprint, SourceOf(First.Distribution ?? ""), CommentState.Open);

    /// <summary>The most severe first, so that a cap drops what matters least.</summary>
    public static List<FindingGroup> Of(IEnumerable<Finding> findings)
    {
        var groups =
            from finding in findings
            let fingerprint = Digest.Of(16, finding.Rule.Id, finding.Symbol)
            group finding by (finding.Path, Fingerprint: fingerprint) into alike
            orderby alike.First().Severity descending
            select new FindingGroup(alike.Key.Path, alike.Key.Fingerprint, [.. alike]);
        return [.. groups];
    }

    public static FindingGroup OnManifest(string manifest, IReadOnlyList<FindingGroup> members)
    {
        var findings = members.SelectMany(member => member.Findings).ToList();
        var distribution = PackageName.Normalize(findings[0].Distribution!);
        var fingerprint = Digest.Of(16, "floor", distribution);
        return new(manifest, fingerprint, findings) { Members = members };
    }

    public static string SourceOf(string distribution) => Digest.Of(8, PackageName.Normalize(distribution));

    /// <summary>Whether some keys name the group, or every group that it stands for.</summary>
    public bool IsAmong(IReadOnlySet<string> keys)
    {
        if (keys.Contains(Key))
        {
            return true;
        }

        return IsOnManifest && Members.All(member => keys.Contains(member.Key));
    }
}

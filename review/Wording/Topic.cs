using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;

namespace Floorwalker.Review.Wording;

/// <summary>What one comment is about: one rule's findings on one symbol in one file, by line.</summary>
internal sealed record Topic(string Path, string Fingerprint, IReadOnlyList<Finding> Findings)
{
    public Finding First => Findings[0];

    /// <summary>Names the topic within a pull request.</summary>
    public string Key => Digest.Of(10, Fingerprint, Path);

    /// <summary>A missing bound is the manifest's fault, not that of the line where it was noticed.</summary>
    public bool IsAboutItsLines => First.Rule.Id != "no-floor";

    public CommentMarker Marker => new(Fingerprint, SourceOf(First.Distribution ?? ""), CommentState.Open);

    /// <summary>The most severe first, so that a cap drops what matters least.</summary>
    public static List<Topic> Of(IEnumerable<Finding> findings) =>
    [
        .. findings.GroupBy(finding => (finding.Path, Fingerprint: Digest.Of(16, finding.Rule.Id, finding.Symbol)))
            .Select(group => new Topic(group.Key.Path, group.Key.Fingerprint, [.. group]))
            .OrderByDescending(topic => topic.First.Severity),
    ];

    public static string SourceOf(string distribution) => Digest.Of(8, PackageName.Normalize(distribution));
}

using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Sources;
using Floorwalker.Review.Wording;

namespace Floorwalker.Review.Reviewing;

/// <summary>A report beside what was already said: each topic with its comment, if it has one.</summary>
/// <param name="Gone">Open comments whose fault is known to be gone.</param>
internal sealed record Comparison(
    IReadOnlyList<(Topic Topic, BotComment? Comment)> Pairs, IReadOnlyList<BotComment> Gone)
{
    public List<Topic> Standing =>
        [.. Pairs.Where(pair => pair.Comment?.Marker.State != CommentState.Dismissed).Select(pair => pair.Topic)];

    public List<(Topic, string)> Dismissed =>
    [
        .. Pairs.Where(pair => pair.Comment?.Marker.State == CommentState.Dismissed)
            .Select(pair => (pair.Topic, pair.Comment!.Body.Split('\r', '\n')[0])),
    ];

    public List<Topic> Uncommented =>
        [.. Pairs.Where(pair => pair.Comment is null && pair.Topic.IsAboutItsLines).Select(pair => pair.Topic)];

    public static Comparison Of(Report report, IEnumerable<BotComment> comments, ISourceTree head)
    {
        // A fault that comes back after it was fixed is news again. A dismissal beats a comment that is open.
        var left = comments.Where(comment => comment.Marker.State != CommentState.Fixed)
            .OrderByDescending(comment => comment.Marker.State).ThenBy(comment => comment.Id).ToList();
        var topics = Topic.Of(report.Findings);
        var inPlace = topics.ConvertAll(topic => Take(topic, comment => comment.Path == topic.Path));

        // A comment keeps its path when its file is renamed.
        var pairs = topics.Zip(inPlace, (topic, comment) =>
            (topic, comment ?? Take(topic, other => !head.HasFile(other.Path)))).ToList();

        // What could not be read is not known to be mended.
        var unread = report.Unchecked.Where(gap => !gap.Partly).Select(gap => gap.Subject).ToHashSet();
        var unreadSources = unread.Select(Topic.SourceOf).ToHashSet();
        return new Comparison(pairs, left.FindAll(comment => comment.Marker.State == CommentState.Open
            && !unread.Contains(comment.Path)
            && !unreadSources.Contains(comment.Marker.Source)));

        BotComment? Take(Topic topic, Func<BotComment, bool> fits)
        {
            var found = left.Find(comment => comment.Marker.Fingerprint == topic.Fingerprint && fits(comment));
            return found is not null && left.Remove(found) ? found : null;
        }
    }
}

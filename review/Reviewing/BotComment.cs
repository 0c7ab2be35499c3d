using Floorwalker.Review.GitHub.Models;
using Floorwalker.Review.Wording;

namespace Floorwalker.Review.Reviewing;

/// <summary>An inline comment that the App wrote.</summary>
internal sealed record BotComment(PostedComment Posted, CommentMarker Marker, bool HasReplies)
{
    public long Id => Posted.Id;

    public string Path => Posted.Path ?? "";

    public string Body => Posted.Body ?? "";

    public bool IsOpen => Marker.State == CommentState.Open;
}

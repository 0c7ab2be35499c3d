using Floorwalker.Review.Wording;

namespace Floorwalker.Review.Reviewing;

/// <summary>An inline comment that the App wrote.</summary>
internal sealed record BotComment(long Id, string Path, string Body, CommentMarker Marker, bool HasReplies);

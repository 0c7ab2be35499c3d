namespace Floorwalker.Review.GitHub.Models;

internal sealed record GitObjectId(string Sha);

internal sealed record GitReference(GitObjectId Object);

internal sealed record GitCommit(string Sha, GitObjectId? Tree, List<GitObjectId>? Parents, string? Message);

internal sealed record CommitComparison(GitObjectId MergeBaseCommit, List<DiffEntry>? Files);

/// <param name="Patch">Null for a binary file, a very large diff and a pure rename.</param>
internal sealed record DiffEntry(string Filename, string? PreviousFilename, string? Status, string? Patch);

internal sealed record TreeListing(List<TreeItem> Tree, bool? Truncated);

internal sealed record TreeItem(string Path, string Mode, string Type, string Sha, long? Size = null);

internal sealed record BlobContent(string Content, string Encoding = "base64");

internal sealed record NewTree(string BaseTree, List<TreeItem> Tree);

internal sealed record NewCommit(string Message, string Tree, List<string> Parents);

internal sealed record ReferenceUpdate(string Sha, bool Force);

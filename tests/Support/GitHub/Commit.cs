using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text;

namespace Floorwalker.Testing.GitHub;

/// <summary>A file's content, with the id that git would give it.</summary>
public sealed class Blob(byte[] bytes, string mode = "100644")
{
    public byte[] Bytes => bytes;

    public string Mode => mode;

    public string Sha { get; } = Hash([.. Encoding.ASCII.GetBytes($"blob {bytes.Length}\0"), .. bytes]);

    public string Text => Encoding.UTF8.GetString(bytes);

    public static implicit operator Blob(string text) => new(Encoding.UTF8.GetBytes(text));

    public static Blob Link(string target) => new(Encoding.UTF8.GetBytes(target), "120000");

#pragma warning disable CA5350 // Git's object ids are SHA-1.
    internal static string Hash(byte[] content) => Convert.ToHexStringLower(SHA1.HashData(content));
#pragma warning restore CA5350
}

/// <summary>What a commit changes: from a path to its new content, or to null to delete it.</summary>
public sealed class Edits : Dictionary<string, Blob?>
{
    public static Edits Of(int count, Func<int, string> path, Func<int, string> text)
    {
        var edits = new Edits();
        for (var index = 0; index < count; index++)
        {
            edits[path(index)] = text(index);
        }

        return edits;
    }
}

public sealed record Commit(string Sha, Commit? Parent, ImmutableSortedDictionary<string, Blob> Files)
{
    /// <summary>Only a commit that was made through the API has one.</summary>
    public string? Message { get; init; }

    public IEnumerable<Commit> History => Parent is null ? [this] : Parent.History.Prepend(this);

    public Commit MergeBase(Commit other) => History.First(mine => other.History.Any(its => its.Sha == mine.Sha));
}

using System.Security.Cryptography;
using System.Text;

namespace Floorwalker.Review.Commits;

internal enum GitEntryKind { File, Link, Folder }

/// <summary>A name's meaning in a git tree. Immutable once cached.</summary>
/// <param name="Size">A file's bytes. For a commit's root, those of all the files that were listed.</param>
/// <param name="Children">For a folder that came in its parent's listing; null when it must be asked for.</param>
internal sealed record GitEntry(
    GitEntryKind Kind, string Sha, long Size = 0, Dictionary<string, GitEntry>? Children = null)
{
    public const string FileMode = "100644";
    public const string ExecutableMode = "100755";
    public const string LinkMode = "120000";

    public bool IsExecutable { get; init; }

    /// <summary>The id that git gives a file's content.</summary>
    public static string ShaOf(byte[] content)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA1);
        hash.AppendData(Encoding.ASCII.GetBytes($"blob {content.Length}\0"));
        hash.AppendData(content);
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}

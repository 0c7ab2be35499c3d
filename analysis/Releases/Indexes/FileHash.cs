using System.Security.Cryptography;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>The hashes that an index gives, spelt <c>algorithm=digits</c>.</summary>
internal static class FileHash
{
    private static readonly string[] BestFirst = ["sha256", "sha512", "sha384", "sha1", "md5"];

    /// <summary>The best of those that can be checked here; empty when none can.</summary>
    public static string Best(IEnumerable<string> hashes) => hashes
        .Select(hash => hash.ToLowerInvariant())
        .Where(hash => hash.Split('=') is [var name, [_, ..] digits] && BestFirst.Contains(name)
            && digits.All(char.IsAsciiHexDigit))
        .MinBy(Rank) ?? "";

    /// <summary>Whether nobody can make two files with this hash, so that it can stand for the content.</summary>
    public static bool Identifies(string hash) => Rank(hash) is >= 0 and <= 2;

    public static void Verify(Stream file, string hash)
    {
        if (hash.Split('=') is not [var name, var expected])
        {
            return;
        }

        var actual = Convert.ToHexStringLower(CryptographicOperations.HashData(new(name.ToUpperInvariant()), file));
        file.Position = 0;
        if (actual != expected)
        {
            throw new UnreadableException($"its download does not match the {name} hash that the index gives")
            {
                IsIncidental = true,
            };
        }
    }

    private static int Rank(string hash) => Array.IndexOf(BestFirst, hash.Split('=')[0]);
}

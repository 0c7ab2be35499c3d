using System.Text;
using DiffPlex;
using DiffPlex.Chunkers;

namespace Floorwalker.Review.Commits;

/// <summary>Joins two edits of one file line by line, as git does.</summary>
internal static class TextMerge
{
    /// <summary>The cost of a diff grows with the square of the edits, and no manifest by hand is this long.</summary>
    private const int MostLines = 10_000;

    /// <summary>Null when the edits conflict, or a version is missing or too long.</summary>
    public static byte[]? Of(byte[]? original, byte[]? one, byte[]? other)
    {
        if (original is null || one is null || other is null)
        {
            return null;
        }

        if (IsTooLong(original) || IsTooLong(one) || IsTooLong(other))
        {
            return null;
        }

        var lines = new CustomFunctionChunker(text => text.Split('\n'));
        var merge = ThreeWayDiffer.Instance.CreateMerge(
            AsText(original), AsText(one), AsText(other), ignoreWhiteSpace: false, ignoreCase: false, lines);
        return merge.IsSuccessful ? Encoding.Latin1.GetBytes(string.Join('\n', merge.MergedPieces)) : null;
    }

    private static bool IsTooLong(byte[] file) => file.AsSpan().Count((byte)'\n') > MostLines;

    // Latin-1 gives each byte a character, so any encoding comes back as it was.
    private static string AsText(byte[] file) => Encoding.Latin1.GetString(file);
}

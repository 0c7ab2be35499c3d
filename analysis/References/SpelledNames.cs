using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace Floorwalker.Analysis.References;

/// <summary>
/// The words of one file, as hashes. It tells without parsing that a file does not mention a name. Words in comments
/// and strings count too, so a file that seems to spell a name may not use it.
/// </summary>
internal sealed class SpelledNames(uint[] sortedHashes)
{
    public static readonly SpelledNames None = new([]);

    private const byte FirstNonAscii = 0x80;

    /// <summary>Gives a word a second hash where it is assigned to as an attribute.</summary>
    private const int AssignedSeed = 1;

    public static uint HashOf(string name) => XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(name));

    /// <summary>Stands for <c>case.name = ...</c>, with any receiver but <c>self</c>.</summary>
    public static uint HashOfAssigned(string name) => XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(name), AssignedSeed);

    /// <param name="source">In UTF-8, or in another encoding that keeps ASCII as it is.</param>
    public static SpelledNames In(ReadOnlySpan<byte> source)
    {
        var hashes = new HashSet<uint>();
        var start = 0;
        for (var end = 0; end <= source.Length; end++)
        {
            if (end < source.Length && IsInWord(source[end]))
            {
                continue;
            }

            if (end > start)
            {
                hashes.Add(XxHash32.HashToUInt32(source[start..end]));
                if (IsAssignedAttribute(source[..start], source[end..]))
                {
                    hashes.Add(XxHash32.HashToUInt32(source[start..end], AssignedSeed));
                }
            }

            start = end + 1;
        }

        uint[] sorted = [.. hashes];
        Array.Sort(sorted);
        return new SpelledNames(sorted);
    }

    public static SpelledNames Read(BinaryReader input)
    {
        var hashes = new uint[input.Read7BitEncodedInt()];
        input.ReadExactly(MemoryMarshal.AsBytes(hashes.AsSpan()));
        return new SpelledNames(hashes);
    }

    public bool Contains(uint hash) => Array.BinarySearch(sortedHashes, hash) >= 0;

    public void Write(BinaryWriter output)
    {
        output.Write7BitEncodedInt(sortedHashes.Length);
        output.Write(MemoryMarshal.AsBytes(sortedHashes.AsSpan()));
    }

    private static bool IsAssignedAttribute(ReadOnlySpan<byte> before, ReadOnlySpan<byte> after) =>
        before.EndsWith((byte)'.')
        && after.TrimStart(" \t"u8) is [(byte)'=', not (byte)'=', ..]
        && !before.EndsWith("self."u8);

    private static bool IsInWord(byte code) =>
        char.IsAsciiLetterOrDigit((char)code) || code is (byte)'_' or >= FirstNonAscii;
}

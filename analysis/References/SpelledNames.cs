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

    public static uint HashOf(string name) => XxHash32.HashToUInt32(Encoding.UTF8.GetBytes(name));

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

    private static bool IsInWord(byte code) =>
        char.IsAsciiLetterOrDigit((char)code) || code is (byte)'_' or >= FirstNonAscii;
}

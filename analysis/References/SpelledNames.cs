using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace Floorwalker.Analysis.References;

/// <summary>What a file seems to do with a name, going by the characters around it.</summary>
internal enum Spelling
{
    Any,

    /// <summary><c>case.name = ...</c>, with any receiver but <c>self</c>.</summary>
    Assigned,

    /// <summary><c>name(...)</c>, or <c>import name as other</c>, after which a call does not show it.</summary>
    Called,
}

/// <summary>
/// The words of one file, as hashes. It tells without parsing that a file does not mention a name. Words in comments
/// and strings count too, so a file that seems to spell a name may not use it.
/// </summary>
internal sealed class SpelledNames(uint[] sortedHashes)
{
    public static readonly SpelledNames None = new([]);

    private const byte FirstNonAscii = 0x80;

    private readonly uint[] _hashes = sortedHashes;

    public static uint HashOf(string name, Spelling spelling) => HashOf(Encoding.UTF8.GetBytes(name), spelling);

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
                hashes.Add(HashOf(source[start..end], Spelling.Any));
                if (SpellingBetween(source[..start], source[end..]) is not Spelling.Any and var spelling)
                {
                    hashes.Add(HashOf(source[start..end], spelling));
                }
            }

            start = end + 1;
        }

        return Sorted(hashes);
    }

    public static SpelledNames Union(IEnumerable<SpelledNames> all) => Sorted([.. all.SelectMany(one => one._hashes)]);

    public static SpelledNames Read(BinaryReader input)
    {
        var hashes = new uint[input.Read7BitEncodedInt()];
        input.ReadExactly(MemoryMarshal.AsBytes(hashes.AsSpan()));
        return new SpelledNames(hashes);
    }

    public bool Contains(uint hash) => Array.BinarySearch(_hashes, hash) >= 0;

    public void Write(BinaryWriter output)
    {
        output.Write7BitEncodedInt(_hashes.Length);
        output.Write(MemoryMarshal.AsBytes(_hashes.AsSpan()));
    }

    private static SpelledNames Sorted(HashSet<uint> hashes)
    {
        uint[] sorted = [.. hashes];
        Array.Sort(sorted);
        return new SpelledNames(sorted);
    }

    private static uint HashOf(ReadOnlySpan<byte> word, Spelling spelling) =>
        XxHash32.HashToUInt32(word, (int)spelling);

    private static Spelling SpellingBetween(ReadOnlySpan<byte> before, ReadOnlySpan<byte> after)
    {
        var next = after.TrimStart(" \t"u8);
        if (next is [(byte)'=', not (byte)'=', ..] && before.EndsWith((byte)'.') && !before.EndsWith("self."u8))
        {
            return Spelling.Assigned;
        }

        var isDefined = before.EndsWith("def "u8) || before.EndsWith("class "u8);
        var mayBeCalled = next.StartsWith((byte)'(') || next.StartsWith("as "u8);
        return mayBeCalled && !isDefined ? Spelling.Called : Spelling.Any;
    }

    private static bool IsInWord(byte code) =>
        char.IsAsciiLetterOrDigit((char)code) || code is (byte)'_' or >= FirstNonAscii;
}

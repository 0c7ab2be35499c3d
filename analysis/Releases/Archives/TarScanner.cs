using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace Floorwalker.Analysis.Releases;

internal enum TarMemberKind { File, Folder, Other }

/// <param name="Length">The bytes of content that follow the header.</param>
internal sealed record TarMember(string Path, TarMemberKind Kind, long Length);

/// <summary>
/// Reads a tar stream's names and contents, and nothing else of it. The framework's reader also parses owners and
/// attributes, and refuses valid ones that Python writes: a uid above 2^31, or a value that holds a line end.
/// </summary>
internal sealed class TarScanner(Stream tar)
{
    private const int BlockBytes = 512;

    /// <summary>A long name or a set of attributes is held in memory, whatever size its header claims.</summary>
    private const int MostExtensionBytes = 1024 * 1024;

    /// <summary>A member has at most a long name, a long link, and its own and global attributes.</summary>
    private const int MostExtensions = 8;

    private const int TypeAt = 156;
    private static readonly Range NameField = ..100;
    private static readonly Range SizeField = 124..136;
    private static readonly Range ChecksumField = 148..156;
    private static readonly Range MagicField = 257..263;
    private static readonly Range PrefixField = 345..500;

    private readonly byte[] _header = new byte[BlockBytes];
    private readonly byte[] _buffer = new byte[64 * 1024];

    /// <summary>How far the stream has been read.</summary>
    public long Position { get; private set; }

    /// <summary>The next member, or null at the end. Its content must be copied before the one after it.</summary>
    public TarMember? Next()
    {
        var overrides = new Dictionary<string, string>();
        for (var extensions = 0; extensions <= MostExtensions; extensions++)
        {
            if (!ReadHeader())
            {
                return null;
            }

            switch ((char)_header[TypeAt])
            {
                case 'L':
                    overrides["path"] = Text(ReadExtension());
                    break;
                case 'x' or 'X':
                    ReadAttributes(ReadExtension(), overrides);
                    break;
                case 'g' or 'K':
                    ReadExtension();
                    break;
                default:
                    return Member(overrides);
            }
        }

        throw ArchiveFault.Damaged();
    }

    /// <summary>Copies the content that is next, and moves over the padding after it.</summary>
    public void CopyContent(long length, Stream target)
    {
        for (var left = length; left > 0; left -= _buffer.Length)
        {
            var piece = _buffer.AsSpan(0, (int)Math.Min(left, _buffer.Length));
            tar.ReadExactly(piece);
            target.Write(piece);
        }

        var padding = (int)(-length & (BlockBytes - 1));
        tar.ReadExactly(_buffer, 0, padding);
        Position += length + padding;
    }

    private static string Text(ReadOnlySpan<byte> field)
    {
        var end = field.IndexOf((byte)0);
        return Encoding.UTF8.GetString(end < 0 ? field : field[..end]);
    }

    /// <summary>Octal digits or, for a number too large for those, a marked binary one.</summary>
    private static long Number(ReadOnlySpan<byte> field)
    {
        if (field is [0x80, 0, 0, 0, ..] && field.Length == 4 + sizeof(long))
        {
            return BinaryPrimitives.ReadInt64BigEndian(field[4..]);
        }

        var digits = Text(field).Trim();
        return digits.Length == 0 ? 0 : Convert.ToInt64(digits, 8);
    }

    /// <summary>Each record is <c>LENGTH key=value\n</c>. Only the length says where a value ends.</summary>
    private static void ReadAttributes(ReadOnlySpan<byte> records, Dictionary<string, string> attributes)
    {
        while (records is [not 0, ..])
        {
            var space = records.IndexOf((byte)' ');
            var length = int.Parse(records[..space], NumberStyles.None, CultureInfo.InvariantCulture);
            var record = records[(space + 1)..(length - 1)];
            if (Text(record).Split('=', 2) is [var key, var value])
            {
                attributes[key] = value;
            }

            records = records[length..];
        }
    }

    private bool ReadHeader()
    {
        var count = tar.ReadAtLeast(_header, BlockBytes, throwOnEndOfStream: false);
        Position += count;
        var isEnd = Position > 0 && !_header.AsSpan(0, count).ContainsAnyExcept((byte)0);
        if (isEnd)
        {
            return false;
        }

        if (count < BlockBytes || !HasRightChecksum())
        {
            throw ArchiveFault.Damaged();
        }

        return true;
    }

    /// <summary>The sum counts its own field as spaces. Some old archivers took the bytes as signed.</summary>
    private bool HasRightChecksum()
    {
        var stated = Number(_header.AsSpan(ChecksumField));
        _header.AsSpan(ChecksumField).Fill((byte)' ');
        return stated == _header.Sum(value => value) || stated == _header.Sum(value => (sbyte)value);
    }

    private byte[] ReadExtension()
    {
        var length = Number(_header.AsSpan(SizeField));
        if (length is < 0 or > MostExtensionBytes)
        {
            throw ArchiveFault.Damaged();
        }

        var content = new byte[length];
        CopyContent(length, new MemoryStream(content));
        return content;
    }

    private TarMember Member(Dictionary<string, string> overrides)
    {
        var path = overrides.GetValueOrDefault("path") ?? PathInHeader();
        var length = overrides.TryGetValue("size", out var size)
            ? long.Parse(size, CultureInfo.InvariantCulture)
            : Number(_header.AsSpan(SizeField));
        if (length < 0)
        {
            throw ArchiveFault.Damaged();
        }

        // Links, devices and pipes have no content, whatever their size says.
        return (char)_header[TypeAt] switch
        {
            '5' => new(path, TarMemberKind.Folder, 0),
            '0' or '\0' or '7' => new(path, TarMemberKind.File, length),
            '1' or '2' or '3' or '4' or '6' => new(path, TarMemberKind.Other, 0),
            _ => new(path, TarMemberKind.Other, length),
        };
    }

    private string PathInHeader()
    {
        var name = Text(_header.AsSpan(NameField));
        var isPosix = _header.AsSpan(MagicField).SequenceEqual("ustar\0"u8);
        var prefix = isPosix ? Text(_header.AsSpan(PrefixField)) : "";
        return prefix.Length == 0 ? name : $"{prefix}/{name}";
    }
}

using System.Globalization;
using System.Text;

namespace Floorwalker.Analysis.Types;

/// <summary>The index of a facts file, and each module's section of it on demand.</summary>
internal sealed class FactsFile
{
    private const string Header = "floorwalker-stdlib 1";

    private readonly Stream _stream;
    private readonly Dictionary<string, IndexEntry> _index = [];
    private readonly long _firstSection;
    private byte[] _buffer = [];

    /// <param name="stream">Seekable, and kept open.</param>
    public FactsFile(Stream stream)
    {
        _stream = stream;
        using var reader = new StreamReader(stream, leaveOpen: true);
        var header = reader.ReadLine();
        if (header != Header)
        {
            throw new InvalidDataException($"The standard library's facts start with '{header}', not '{Header}'.");
        }

        // The file is ASCII with one-byte line ends, so characters count bytes.
        var indexLength = header.Length + 1;
        var offset = 0;
        while (reader.ReadLine() is { Length: > 0 } line)
        {
            var fields = line.Split('\t');
            var length = int.Parse(fields[2], CultureInfo.InvariantCulture);
            _index.Add(fields[0], new IndexEntry(fields[1], offset, length));
            offset += length;
            indexLength += line.Length + 1;
        }

        _firstSection = indexLength + 1;
        if (_firstSection + offset != stream.Length)
        {
            throw new InvalidDataException("The standard library's facts do not match their index. Regenerate them.");
        }
    }

    public IEnumerable<string> Modules => _index.Keys;

    public VersionIntervals? VersionsOf(string module) =>
        _index.TryGetValue(module, out var entry) ? VersionIntervals.Parse(entry.Versions) : null;

    /// <summary>A module's lines, without the one that names it.</summary>
    public ReadOnlyMemory<char> Section(string module)
    {
        var entry = _index[module];
        lock (_index)
        {
            entry.Text ??= Encoding.ASCII.GetString(Read(entry));
        }

        return entry.Text.AsMemory();
    }

    /// <summary>Shows the same lines as bytes, which last only for the call.</summary>
    public void Visit(string module, Action<ReadOnlySpan<byte>> visit)
    {
        lock (_index)
        {
            visit(Read(_index[module]));
        }
    }

    private ReadOnlySpan<byte> Read(IndexEntry entry)
    {
        if (_buffer.Length < entry.Length)
        {
            _buffer = new byte[entry.Length];
        }

        var bytes = _buffer.AsSpan(0, entry.Length);
        _stream.Position = _firstSection + entry.Offset;
        _stream.ReadExactly(bytes);
        return bytes[(bytes.IndexOf((byte)'\n') + 1)..];
    }

    private sealed record IndexEntry(string Versions, int Offset, int Length)
    {
        public string? Text { get; set; }
    }
}

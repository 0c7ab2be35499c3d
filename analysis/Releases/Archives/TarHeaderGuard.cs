namespace Floorwalker.Analysis.Releases;

/// <summary>
/// The framework's tar reader allocates whatever a header claims for a long name or for attributes, up to 2 GB,
/// before it reads any of it. This shows it only headers that claim less than 256 KB.
/// </summary>
internal sealed class TarHeaderGuard(Stream tar) : ReadOnlyStream
{
    private const int HeaderBytes = 512;
    private const int TypeAt = 156;
    private const int MostOctalDigits = 6;

    /// <summary>Whether the reader is between entries, rather than within a file's content.</summary>
    public bool ExpectsHeader { get; set; } = true;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(Span<byte> buffer)
    {
        var count = tar.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        var claimsTooMuch = ExpectsHeader && count == HeaderBytes && "xgLK"u8.Contains(buffer[TypeAt])
            && buffer[124..136].TrimEnd(" \0"u8).TrimStart(" 0"u8).Length > MostOctalDigits;
        return claimsTooMuch ? throw ArchiveFault.Damaged() : count;
    }
}

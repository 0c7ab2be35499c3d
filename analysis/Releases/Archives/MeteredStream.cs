using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>Stops an archive reader that would take in more than is allowed, whatever the archive claims.</summary>
internal sealed class MeteredStream(Stream inner, string reason) : ReadOnlyStream
{
    /// <summary>The bytes that may still be read.</summary>
    public long Allowance { get; set; }

    public override bool CanSeek => inner.CanSeek;

    public override long Length => inner.Length;

    public override long Position
    {
        get => inner.Position;
        set => inner.Position = value;
    }

    public override int Read(Span<byte> buffer)
    {
        var count = inner.Read(buffer);
        Allowance -= count;
        return Allowance < 0 ? throw new UnreadableException(reason) : count;
    }
}

namespace Floorwalker.Analysis.Releases;

/// <summary>A file that is had block by block, as it is read.</summary>
internal sealed class BlockStream(long length, int blockBytes, Func<long, byte[]> load) : ReadOnlyStream
{
    private long _number = -1;
    private byte[] _block = [];

    public override bool CanSeek => true;

    public override long Length => length;

    public override long Position { get; set; }

    public override int Read(Span<byte> buffer)
    {
        if (Position < 0 || Position >= length || buffer.IsEmpty)
        {
            return 0;
        }

        var (number, offset) = Math.DivRem(Position, blockBytes);
        if (number != _number)
        {
            _block = load(number);
            _number = number;
        }

        var count = (int)Math.Clamp(_block.Length - offset, 0, buffer.Length);
        _block.AsSpan((int)Math.Min(offset, _block.Length), count).CopyTo(buffer);
        Position += count;
        return count;
    }
}

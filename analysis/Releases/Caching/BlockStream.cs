namespace Floorwalker.Analysis.Releases;

/// <summary>A file that is had piece by piece, as it is read.</summary>
/// <param name="pieceAt">Gives a piece that holds a position, unless the file has ended early.</param>
internal sealed class BlockStream(long length, Func<long, FilePiece> pieceAt) : ReadOnlyStream
{
    private FilePiece _piece = new(0, ReadOnlyMemory<byte>.Empty);

    /// <param name="load">Gives a whole block, by its number.</param>
    public BlockStream(long length, int blockBytes, Func<long, byte[]> load)
        : this(length, position => new FilePiece(position / blockBytes * blockBytes, load(position / blockBytes)))
    {
    }

    public override bool CanSeek => true;

    public override long Length => length;

    public override long Position { get; set; }

    public override int Read(Span<byte> buffer)
    {
        if (Position < 0 || Position >= length || buffer.IsEmpty)
        {
            return 0;
        }

        if (!_piece.Range.Contains(ByteRange.At(Position)))
        {
            _piece = pieceAt(Position);
        }

        var rest = _piece.Bytes.Span[(int)Math.Min(Position - _piece.Start, _piece.Bytes.Length)..];
        var count = Math.Min(rest.Length, buffer.Length);
        rest[..count].CopyTo(buffer);
        Position += count;
        return count;
    }
}

using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>
/// An archive in an index. A small one is downloaded whole, which lets its hash be checked; a large one is read by
/// ranges for as long as the server answers them properly. Either way, every byte is kept in the cache.
/// </summary>
internal sealed class RemoteFile
{
    private const int BlockBytes = StoredPieces.BlockBytes;
    private const int LongestRun = 16;
    private const int SmallBytes = 4 * 1024 * 1024;
    private const int RequestsAtOnce = 4;

    private readonly ListedLink _link;
    private readonly string _key;
    private readonly IndexSession _session;
    private readonly StoredFile _whole;
    private readonly Lock _lock = new();
    private readonly HashSet<long> _fetched = [];
    private ByteRange _lastRun;
    private UnreadableException? _failure;
    private long _length;

    /// <summary>Part of each block's key, so that all of them can be forgotten at once.</summary>
    private long _edition;
    private long _mostBytes;
    private bool _isAnnounced;

    public RemoteFile(ListedLink link, string id, IndexSession session)
    {
        _link = link;
        _key = $"ranges/2 {id}";
        _session = session;
        _whole = new(session.Cache, $"archive/1 {id}", DownloadWhole);
    }

    private StoredPieces Pieces => field ??= new StoredPieces(_session.Cache, $"{_key} {_edition}");

    /// <param name="glance">Only the directory and the metadata will be read.</param>
    public Stream Open(bool glance)
    {
        lock (_lock)
        {
            Allow(glance);
            var small = glance ? 2 * BlockBytes : SmallBytes;
            if (!_whole.Exists && _length == 0)
            {
                LearnLength();
            }

            if (_whole.Exists || _length <= small)
            {
                return _whole.Open();
            }

            // The directory is at the end. Asking for it now tries the length before anything relies on it.
            return TryPiece(_length - 1) is null ? _whole.Open() : new BlockStream(_length, Piece);
        }
    }

    /// <summary>
    /// Fetches ranges that are about to be read, side by side. Whole blocks would bring the tests and the compiled
    /// code around them along.
    /// </summary>
    public void Prefetch(IEnumerable<WantedBytes> wanted)
    {
        lock (_lock)
        {
            if (_length == 0 || _session.Options.IsOffline || _whole.Exists)
            {
                return;
            }

            var file = new ByteRange(0, _length);
            var requests = RangePlan.Requests(wanted.Where(one => file.Contains(one.Around)), Pieces);
            var ignoresRanges = false;
            foreach (var (range, reply) in requests.Zip(Workers.Map(requests, RequestsAtOnce, GetWhileAnswered)))
            {
                if (reply is not null && !_whole.Exists)
                {
                    TryKeep(range, reply);
                }
            }

            IndexResponse? GetWhileAnswered(ByteRange range)
            {
                var reply = ignoresRanges ? null : Get(range);
                if (reply?.Status != 206)
                {
                    ignoresRanges = true;
                }

                return reply;
            }
        }
    }

    /// <summary>The whole file, not kept, for an archive that is cached in another form.</summary>
    public Stream Download(bool glance)
    {
        lock (_lock)
        {
            Allow(glance);
            return DownloadWhole();
        }
    }

    /// <summary>Has the next run fetch again whatever no hash has vouched for.</summary>
    public void Forget()
    {
        _session.Cache.Write(_key, []);
        if (_link.Hash.Length == 0)
        {
            _whole.Forget();
        }
    }

    private void Allow(bool glance) =>
        _mostBytes = Math.Max(_mostBytes, glance ? Limits.GlanceBytes : Limits.ArchiveBytes);

    /// <summary>From an earlier run, from the index's page, or else from the answer to a first range.</summary>
    private void LearnLength()
    {
        if (_session.Cache.Read(_key) is { Length: 2 * sizeof(long) } known)
        {
            _length = BitConverter.ToInt64(known);
            _edition = BitConverter.ToInt64(known, sizeof(long));
            return;
        }

        _length = _link.Size;
        _edition = Random.Shared.NextInt64();
        if (_length == 0)
        {
            TryFetch(0, 1);
        }
    }

    private FilePiece Piece(long position)
    {
        lock (_lock)
        {
            if (TryPiece(position) is { } piece)
            {
                return piece;
            }

            using var whole = _whole.Open();
            whole.Position = position;
            var bytes = new byte[Math.Min(BlockBytes, _length - position)];
            whole.ReadExactly(bytes);
            return new FilePiece(position, bytes);
        }
    }

    private FilePiece? TryPiece(long position)
    {
        if (Pieces.Near(position) is { } kept && kept.Range.Contains(ByteRange.At(position)))
        {
            return kept;
        }

        if (_whole.Exists)
        {
            return null;
        }

        var number = position / BlockBytes;
        return TryFetch(number, RunLength(number)) ? Pieces.Near(position) : null;
    }

    /// <summary>
    /// How many blocks to fetch at once. A reader that has run off the end of the last run will probably go on, so
    /// each such run is longer, up to the next block that is already there.
    /// </summary>
    private int RunLength(long first)
    {
        var goesOn = _lastRun.End == first * BlockBytes;
        var longest = goesOn ? Math.Min(2 * _lastRun.Length / BlockBytes, LongestRun) : 1;
        var length = 1;
        while (length < longest && !_fetched.Contains(first + length))
        {
            length++;
        }

        return length;
    }

    private bool TryFetch(long number, int blocks)
    {
        var first = number * BlockBytes;
        var end = Math.Min(first + (blocks * BlockBytes), _length == 0 ? long.MaxValue : _length);
        _lastRun = new ByteRange(first, end);
        return TryKeep(_lastRun, Get(_lastRun));
    }

    /// <summary>False when the file has to be read whole, which the reply may already have brought.</summary>
    private bool TryKeep(ByteRange asked, IndexResponse reply)
    {
        if (reply.Status == 200)
        {
            _whole.Keep(Verified(reply.Body));
            return false;
        }

        if (reply.Part is not var (start, total) || start != asked.Start || (_length != 0 && total != _length)
            || reply.Body.Length != Math.Min(asked.End, total) - start)
        {
            return false;
        }

        if (reply.Body.Length == total)
        {
            var scratch = _session.Budget.NewScratchFile();
            reply.Body.CopyTo(scratch);
            scratch.Position = 0;
            _whole.Keep(Verified(scratch));
            return false;
        }

        if (_fetched.Count == 0)
        {
            _session.Cache.Write(_key, [.. BitConverter.GetBytes(total), .. BitConverter.GetBytes(_edition)]);
        }

        _length = total;
        var received = new ByteRange(start, start + reply.Body.Length);
        Pieces.Keep(received, reply.Body);
        _fetched.UnionWith(received.ByBlock(BlockBytes).Select(part => part.Start / BlockBytes));
        return true;
    }

    private FileStream DownloadWhole()
    {
        if (_link.Size > _mostBytes)
        {
            throw IndexResponseReader.TooLarge(_mostBytes);
        }

        var reply = Get(null);
        if (reply.Status != 200)
        {
            _failure = new($"the index answers its download with status {reply.Status}");
            throw _failure;
        }

        return Verified(reply.Body);
    }

    private FileStream Verified(Stream scratch)
    {
        try
        {
            FileHash.Verify(scratch, _link.Hash);
            return (FileStream)scratch;
        }
        catch (UnreadableException error)
        {
            _failure = error;
            throw;
        }
    }

    private IndexResponse Get(ByteRange? range)
    {
        if (_failure is not null)
        {
            throw new UnreadableException(_failure.Message, _failure) { IsIncidental = _failure.IsIncidental };
        }

        if (!_isAnnounced)
        {
            _isAnnounced = true;
            _session.Options.Progress?.Invoke(_link.FileName);
        }

        var request = new IndexRequest(new Uri(_link.Address), _mostBytes)
        {
            Range = range is var (start, end) ? (start, end - 1) : null,
        };
        return _session.GetFile(request, _link.FileName);
    }
}

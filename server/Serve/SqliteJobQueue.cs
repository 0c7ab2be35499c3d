using System.Threading.Channels;
using Floorwalker.Analysis.Sources;
using Floorwalker.Review.Jobs;
using Microsoft.Data.Sqlite;

namespace Floorwalker.Server.Serve;

/// <param name="Crashes">How often in a row it has been cut short.</param>
internal sealed record StoredJob(string Id, string Text, long Crashes);

/// <summary>
/// The queue in one SQLite file, which one process holds. So a job that is marked as running when the file is opened
/// was cut short, and is due at once.
/// </summary>
internal sealed class SqliteJobQueue : IJobQueue, IStorageProbe, IDisposable
{
    private const int Version = 1;
    private const int Busy = 5;
    private const int Corrupt = 11;
    private const int Full = 13;
    private const int NotADatabase = 26;
    private const long LeastFreeBytes = 16 * 1024 * 1024;

    /// <summary>A finished job's id is kept for as long as any GitHub can deliver it again.</summary>
    private static readonly TimeSpan Memory = TimeSpan.FromDays(7);

    /// <summary>A timer does not notice when the clock is set, so no wait is longer.</summary>
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(10);

    private readonly Lock _gate = new();
    private readonly SqliteConnection _database;
    private readonly TimeProvider _time;
    private readonly string _path;

    private readonly Channel<bool> _changes = Channel.CreateBounded<bool>(
        new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });

    public SqliteJobQueue(string folder, TimeProvider time)
    {
        _time = time;
        _path = Path.Combine(Directory.CreateDirectory(folder).FullName, "jobs.db");
        var options = new SqliteConnectionStringBuilder { DataSource = _path, Pooling = false, DefaultTimeout = 3 };
        _database = new SqliteConnection(options.ToString());
        try
        {
            Open();
        }
        catch (SqliteException error)
        {
            _database.Dispose();
            throw Explain(error);
        }
    }

    private long Now => _time.GetUtcNow().ToUnixTimeMilliseconds();

    public Task EnqueueAsync(Job job, CancellationToken cancellation)
    {
        var due = job.NotBefore?.ToUnixTimeMilliseconds() ?? Now;
        var text = job.Serialize();
        Run("INSERT OR IGNORE INTO jobs (id, job, state, due) VALUES ($0, $1, 'waiting', $2)", job.Id, text, due);
        Wake();
        return Task.CompletedTask;
    }

    /// <summary>The jobs that wait or run.</summary>
    public long Count() => (long)Run("SELECT count(*) FROM jobs WHERE state IN ('waiting', 'running')")[0][0];

    /// <summary>The jobs that may start now, the longest due first. They are read as they are asked for.</summary>
    public IEnumerable<StoredJob> Due()
    {
        const string NextPage = """
            SELECT id, job, crashes, due, rowid FROM jobs
            WHERE state = 'waiting' AND due <= $0 AND (due, rowid) > ($1, $2)
            ORDER BY due, rowid LIMIT 128
            """;
        var now = Now;
        var page = Run(NextPage, now, long.MinValue, 0);
        while (page is [.., [.., var lastDue, var lastRow]])
        {
            foreach (var row in page)
            {
                yield return new StoredJob((string)row[0], (string)row[1], (long)row[2]);
            }

            page = Run(NextPage, now, lastDue, lastRow);
        }
    }

    /// <summary>When the next job falls due after a given time; null when none does.</summary>
    public DateTimeOffset? NextDue(DateTimeOffset after)
    {
        var since = after.ToUnixTimeMilliseconds();
        var rows = Run("SELECT min(due) FROM jobs WHERE state = 'waiting' AND due > $0", since);
        return rows is [[long due]] ? DateTimeOffset.FromUnixTimeMilliseconds(due) : null;
    }

    /// <summary>Returns when a job arrives or ends, or one falls due that was not at the last look.</summary>
    public async Task WaitAsync(DateTimeOffset lastLook, CancellationToken cancellation)
    {
        var untilDue = NextDue(lastLook) - _time.GetUtcNow() ?? LongestWait;
        var milliseconds = Math.Clamp(untilDue.TotalMilliseconds, 1, LongestWait.TotalMilliseconds);
        using var alarm = new CancellationTokenSource(TimeSpan.FromMilliseconds(milliseconds), _time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, alarm.Token);
        Task change = _changes.Reader.ReadAsync(either.Token).AsTask();
        await change.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>Ends the current or the next <see cref="WaitAsync"/>.</summary>
    public void Wake() => _changes.Writer.TryWrite(true);

    public void MarkRunning(string id) => Run("UPDATE jobs SET state = 'running' WHERE id = $0", id);

    public void PutBack(Job job, TimeSpan after)
    {
        var due = Now + (long)Math.Ceiling(after.TotalMilliseconds);
        var text = job.Serialize();
        Run("UPDATE jobs SET job = $1, state = 'waiting', due = $2, crashes = 0 WHERE id = $0", job.Id, text, due);
    }

    public void Finish(string id) => Run(
        """
        UPDATE jobs SET job = '', state = 'done', due = $1 WHERE id = $0;
        DELETE FROM jobs WHERE state = 'done' AND due < $2;
        """,
        id,
        Now,
        Now - (long)Memory.TotalMilliseconds);

    public Task<string?> FindProblemAsync(CancellationToken cancellation) => Task.FromResult(FindProblem());

    /// <summary>A failure of the file, with what the operator can do about it.</summary>
    public CannotRunException Explain(SqliteException error)
    {
        var message = error.SqliteErrorCode switch
        {
            Busy => $"Another floorwalker is using {_path}.",
            Full => $"The disk of {_path} is full. Free some room and start again; no stored job is lost.",
            Corrupt or NotADatabase =>
                $"{_path} is damaged ({error.Message.TrimEnd('.')}). Move it and jobs.db-wal away, and start again. "
                + "Only the jobs that were waiting are lost: comment `/floorwalker recheck` where a check is missing.",
            _ => $"Cannot use {_path}: {error.Message}",
        };
        return new CannotRunException(message, error);
    }

    public void Dispose() => _database.Dispose();

    private string? FindProblem()
    {
        if (!File.Exists(_path))
        {
            return "jobs.db has been deleted";
        }

        if (new DriveInfo(Path.GetDirectoryName(_path)!).AvailableFreeSpace < LeastFreeBytes)
        {
            return "the disk is full";
        }

        try
        {
            // Dropping the pages in memory makes the statements read the file.
            Run("PRAGMA shrink_memory");
            Run("INSERT OR REPLACE INTO jobs (id, job, state, due) VALUES ('probe', '', 'done', $0)", Now);
            Count();
            return null;
        }
        catch (SqliteException error)
        {
            return $"jobs.db cannot be used: {error.Message}";
        }
    }

    private void Open()
    {
        _database.Open();
        Run("PRAGMA locking_mode = EXCLUSIVE");
        if (Run("PRAGMA user_version") is [[long found and not (0 or Version)]])
        {
            _database.Dispose();
            throw new CannotRunException($"{_path} has version {found}, and this floorwalker reads version {Version}.");
        }

        Run("PRAGMA journal_mode = WAL");
        Run($"""
            PRAGMA synchronous = FULL;
            CREATE TABLE IF NOT EXISTS jobs (
                id TEXT PRIMARY KEY,
                job TEXT NOT NULL,
                state TEXT NOT NULL,
                due INTEGER NOT NULL,
                crashes INTEGER NOT NULL DEFAULT 0);
            CREATE INDEX IF NOT EXISTS jobs_by_due ON jobs (state, due);
            PRAGMA user_version = {Version};
            UPDATE jobs SET state = 'waiting', crashes = crashes + 1 WHERE state = 'running';
            """);
    }

    /// <summary>Runs statements to their end, and gives their rows.</summary>
    private List<object[]> Run(string sql, params object[] values)
    {
        lock (_gate)
        {
            using var command = _database.CreateCommand();
            command.CommandText = sql;
            foreach (var (index, value) in values.Index())
            {
                command.Parameters.AddWithValue($"${index}", value);
            }

            using var reader = command.ExecuteReader();
            var rows = new List<object[]>();
            do
            {
                while (reader.Read())
                {
                    var row = new object[reader.FieldCount];
                    reader.GetValues(row);
                    rows.Add(row);
                }
            }
            while (reader.NextResult());

            return rows;
        }
    }
}
